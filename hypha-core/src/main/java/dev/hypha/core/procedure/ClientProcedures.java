package dev.hypha.core.procedure;

import static dev.hypha.core.runtime.ProcedureDefinition.listing;
import static dev.hypha.core.runtime.ProcedureDefinition.row;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.runtime.ProcedureBody;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.core.stage.write.Merges;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ProcedureSignature.Argument;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The procedures of Neo4j and APOC that Neo4j's tools and frameworks call. */
final class ClientProcedures {
    private static final Argument IDENTITY = required("identProps", CypherType.MAP);
    private static final Argument ON_MATCH = optionalMap("onMatchProps");

    private ClientProcedures() {}

    static List<ProcedureDefinition> all(Registry registry) {
        return List.of(
                listing(
                        "dbms.components",
                        "The version of Neo4j whose Cypher this is. Clients pick their syntax by it.",
                        "name STRING, versions LIST<STRING>, edition STRING",
                        _ -> Stream.of(row("Neo4j Kernel", List.of("5.26.0"), "community"))),
                listing(
                        "db.info",
                        "The name of the database. Its time of creation is not recorded.",
                        "id STRING, name STRING, creationDate STRING",
                        _ -> Stream.of(row("hypha", registry.databaseName(), null))),
                procedure(
                        "apoc.meta.data",
                        "The properties of each label and type, from a sample, and the labels that each type connects.",
                        List.of(optionalMap("config")),
                        MetaData.OUTPUTS,
                        false,
                        (arguments, context) -> new MetaData(arguments.getFirst(), context).rows()),
                procedure(
                        "apoc.schema.nodes",
                        "The range indexes on nodes, with their sizes.",
                        List.of(),
                        "name STRING, label STRING, properties LIST<STRING>, status STRING, type STRING, failure STRING,"
                                + " populationProgress FLOAT, size INTEGER, valuesSelectivity FLOAT, userDescription STRING",
                        false,
                        (_, context) -> context.graph().schema().indexes().stream()
                                .filter(index -> index.entity() == Entity.NODE)
                                .map(index -> index(index, context.graph()))
                                .iterator()),
                procedure(
                        "apoc.merge.node",
                        "MERGE of a node whose labels and keys are values.",
                        List.of(required("labels", CypherType.LIST), IDENTITY, optionalMap("onCreateProps"), ON_MATCH),
                        "node NODE",
                        true,
                        (given, context) -> new Merges(given.get(1), given.get(2), given.get(3), context)
                                .nodes((List<?>) Objects.requireNonNull(given.getFirst())).stream()
                                        .map(node -> row(node))
                                        .iterator()),
                procedure(
                        "apoc.merge.relationship",
                        "MERGE of a relationship whose type and keys are values.",
                        List.of(
                                required("startNode", CypherType.NODE),
                                required("relType", CypherType.STRING),
                                new Argument("identProps", CypherType.MAP, false, null),
                                new Argument("onCreateProps", CypherType.MAP, false, null),
                                required("endNode", CypherType.NODE),
                                ON_MATCH),
                        "rel RELATIONSHIP",
                        true,
                        (given, context) -> new Merges(given.get(2), given.get(3), given.get(5), context)
                                .relationships(node(given.getFirst()), given.get(1), node(given.get(4))).stream()
                                        .map(relationship -> row(relationship))
                                        .iterator()));
    }

    private static ProcedureDefinition procedure(
            String name,
            String description,
            List<Argument> arguments,
            String outputs,
            boolean writes,
            ProcedureBody body) {
        return new ProcedureDefinition(
                new ProcedureSignature(name, arguments, ProcedureSignature.outputs(outputs), writes, description),
                body);
    }

    private static Argument required(String name, CypherType type) {
        return new Argument(name, type.notNull(), false, null);
    }

    private static Argument optionalMap(String name) {
        return new Argument(name, CypherType.MAP, true, Map.of());
    }

    private static NodeRef node(@Nullable Object value) {
        return (NodeRef) Objects.requireNonNull(value);
    }

    private static List<@Nullable Object> index(IndexDefinition index, Graph graph) {
        IndexReader reader = graph.index(index);
        long size = reader.size();
        return row(
                ":" + index.label() + "(" + String.join(",", index.keys()) + ")",
                index.label(),
                index.keys(),
                "ONLINE",
                "RANGE",
                "NO FAILURE",
                100.0,
                size,
                size == 0 ? 1.0 : Math.min(1.0, (double) reader.distinctKeys() / (double) size),
                index.name());
    }
}
