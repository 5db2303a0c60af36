package dev.hypha.core.procedure;

import static dev.hypha.core.runtime.ProcedureDefinition.listing;
import static dev.hypha.core.runtime.ProcedureDefinition.row;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.VirtualEntity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code db.*} procedures. */
final class DatabaseProcedures {
    private DatabaseProcedures() {}

    static List<ProcedureDefinition> all() {
        return List.of(
                listing(
                        "db.labels",
                        "The labels in use.",
                        "label STRING",
                        context -> names(labels(context, Entity.NODE))),
                listing(
                        "db.relationshipTypes",
                        "The relationship types in use.",
                        "relationshipType STRING",
                        context -> names(labels(context, Entity.RELATIONSHIP))),
                listing(
                        "db.propertyKeys",
                        "Every property key that has been written.",
                        "propertyKey STRING",
                        context -> names(context.graph().statistics().propertyKeys())),
                listing("db.ping", "Answers true.", "success BOOLEAN", _ -> Stream.of(row(true))),
                listing(
                        "db.schema.visualization",
                        "A node for each label, and a relationship for each type that may connect two labels.",
                        "nodes LIST<ANY>, relationships LIST<ANY>",
                        context -> Stream.of(visualization(context.graph()))),
                listing(
                        "db.schema.nodeTypeProperties",
                        "The properties of each combination of labels.",
                        "nodeType STRING, nodeLabels LIST<STRING>, propertyName STRING, propertyTypes LIST<STRING>, mandatory BOOLEAN",
                        context -> PropertySurvey.of(Entity.NODE, context)),
                listing(
                        "db.schema.relTypeProperties",
                        "The properties of each relationship type.",
                        "relType STRING, propertyName STRING, propertyTypes LIST<STRING>, mandatory BOOLEAN",
                        context -> PropertySurvey.of(Entity.RELATIONSHIP, context)),
                awaiting("db.awaitIndexes", List.of()),
                awaiting(
                        "db.awaitIndex",
                        List.of(new ProcedureSignature.Argument("indexName", CypherType.STRING, false, null))));
    }

    private static ProcedureDefinition awaiting(String name, List<ProcedureSignature.Argument> leading) {
        List<ProcedureSignature.Argument> arguments = new ArrayList<>(leading);
        arguments.add(new ProcedureSignature.Argument("timeOutSeconds", CypherType.INTEGER, true, 300L));
        return new ProcedureDefinition(
                new ProcedureSignature(
                        name,
                        arguments,
                        List.of(),
                        false,
                        "An index always gives right answers. This builds recent writes into search indexes, for speed."),
                (given, context) -> {
                    for (SearchIndexDefinition index : context.graph().schema().searchIndexes()) {
                        if (leading.isEmpty() || index.name().equals(given.getFirst())) {
                            context.graph().search(index.name()).prepare(context.execution::check);
                        }
                    }
                    return Collections.emptyIterator();
                });
    }

    private static List<String> labels(Context context, Entity entity) {
        return context.graph().statistics().labels(entity);
    }

    private static Stream<List<@Nullable Object>> names(List<String> names) {
        return names.stream().sorted().map(ProcedureDefinition::row);
    }

    private static List<@Nullable Object> visualization(Graph graph) {
        GraphStatistics statistics = graph.statistics();
        List<VirtualEntity> nodes = new ArrayList<>();
        for (String label : statistics.labels(Entity.NODE)) {
            List<String> indexes = graph.schema().indexes().stream()
                    .filter(index ->
                            index.entity() == Entity.NODE && index.label().equals(label))
                    .map(index -> String.join(",", index.keys()))
                    .toList();
            List<String> constraints = graph.schema().constraints().stream()
                    .filter(constraint -> constraint.entity() == Entity.NODE
                            && constraint.label().equals(label))
                    .map(CreateStatements::of)
                    .toList();
            Map<String, Object> properties = Map.of("name", label, "indexes", indexes, "constraints", constraints);
            nodes.add(new VirtualEntity(-1L - nodes.size(), label, null, null, properties));
        }
        List<VirtualEntity> relationships = new ArrayList<>();
        for (String type : statistics.labels(Entity.RELATIONSHIP)) {
            for (VirtualEntity start : nodes) {
                for (VirtualEntity end :
                        statistics.countEndpoints(type, true, start.name) == 0 ? List.<VirtualEntity>of() : nodes) {
                    if (statistics.countEndpoints(type, false, end.name) > 0) {
                        relationships.add(
                                new VirtualEntity(-1L - relationships.size(), type, start, end, Map.of("name", type)));
                    }
                }
            }
        }
        return row(nodes, relationships);
    }
}
