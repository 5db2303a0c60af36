package dev.hypha.core.procedure;

import static dev.hypha.core.runtime.ProcedureDefinition.listing;
import static dev.hypha.core.runtime.ProcedureDefinition.row;

import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The procedures behind the SHOW commands. Their columns have Neo4j's names. */
final class ShowProcedures {
    static final String PREFIX = "hypha.show.";

    private ShowProcedures() {}

    static List<ProcedureDefinition> all(Registry registry) {
        return List.of(
                listing(
                        PREFIX + "indexes",
                        "The rows of SHOW INDEXES.",
                        "id INTEGER, name STRING, state STRING, populationPercent FLOAT, type STRING, entityType STRING,"
                                + " labelsOrTypes LIST<STRING>, properties LIST<STRING>, indexProvider STRING,"
                                + " owningConstraint STRING, lastRead ZONED DATETIME, readCount INTEGER,"
                                + " trackedSince ZONED DATETIME, options MAP, failureMessage STRING, createStatement STRING",
                        context -> Stream.concat(
                                        indexes(context.graph().schema()),
                                        searchIndexes(context.graph().schema()))
                                .sorted((one, other) -> Values.order(one.get(1), other.get(1)))),
                listing(
                        PREFIX + "constraints",
                        "The rows of SHOW CONSTRAINTS.",
                        "id INTEGER, name STRING, type STRING, entityType STRING, labelsOrTypes LIST<STRING>,"
                                + " properties LIST<STRING>, ownedIndex STRING, propertyType STRING, options MAP,"
                                + " createStatement STRING",
                        context -> constraints(context.graph().schema())),
                listing(
                        PREFIX + "tables",
                        "The rows of SHOW TABLES.",
                        "name STRING, type STRING, columns LIST<STRING>, primaryKey LIST<STRING>, connections LIST<STRING>,"
                                + " createStatement STRING",
                        context -> context.graph().schema().tables().stream()
                                .sorted(Comparator.comparing(TableDefinition::name))
                                .map(ShowProcedures::table)),
                listing(
                        PREFIX + "functions",
                        "The rows of SHOW FUNCTIONS.",
                        "name STRING, category STRING, description STRING, signature STRING, isBuiltIn BOOLEAN,"
                                + " aggregating BOOLEAN",
                        _ -> registry.functions()
                                .sorted(Comparator.comparing(FunctionDescription::name))
                                .map(f -> row(
                                        f.name(),
                                        f.category(),
                                        f.description(),
                                        f.signature(),
                                        !registry.isRegistered(f),
                                        f.aggregating()))),
                listing(
                        PREFIX + "procedures",
                        "The rows of SHOW PROCEDURES.",
                        "name STRING, description STRING, mode STRING, worksOnSystem BOOLEAN, signature STRING",
                        _ -> registry.procedures()
                                .map(ProcedureDefinition::signature)
                                .filter(signature -> !signature.name().startsWith(PREFIX))
                                .sorted(Comparator.comparing(ProcedureSignature::name))
                                .map(p -> row(
                                        p.name(),
                                        p.description(),
                                        p.writes() ? "WRITE" : "READ",
                                        false,
                                        signature(p)))));
    }

    private static Stream<List<@Nullable Object>> indexes(Schema schema) {
        return schema.indexes().stream().map(index -> {
            Optional<ConstraintDefinition> owner = schema.constraints().stream()
                    .filter(constraint -> constraint.name().equals(index.name()))
                    .findFirst();
            return row(
                    schema.indexes().indexOf(index) + 1L,
                    index.name(),
                    "ONLINE",
                    100.0,
                    "RANGE",
                    index.entity().name(),
                    List.of(index.label()),
                    index.keys(),
                    "range-1.0",
                    owner.isPresent() ? index.name() : null,
                    // Reads of an index are not tracked.
                    null,
                    null,
                    null,
                    Map.of(),
                    "",
                    owner.map(CreateStatements::of).orElse(CreateStatements.of(index)));
        });
    }

    private static Stream<List<@Nullable Object>> searchIndexes(Schema schema) {
        return schema.searchIndexes().stream().map(index -> {
            String type = index.method().type();
            return row(
                    schema.indexes().size() + schema.searchIndexes().indexOf(index) + 1L,
                    index.name(),
                    "ONLINE",
                    100.0,
                    type,
                    index.entity().name(),
                    index.labels(),
                    index.keys(),
                    type.toLowerCase(Locale.ROOT) + "-1.0",
                    null,
                    null,
                    null,
                    null,
                    IndexOptions.write(index.method()),
                    "",
                    CreateStatements.of(index));
        });
    }

    private static Stream<List<@Nullable Object>> constraints(Schema schema) {
        return schema.constraints().stream()
                .sorted(Comparator.comparing(ConstraintDefinition::name))
                .map(constraint -> row(
                        schema.constraints().indexOf(constraint) + 1L,
                        constraint.name(),
                        switch (constraint.kind()) {
                            case UNIQUE ->
                                constraint.entity() == Entity.NODE ? "UNIQUENESS" : "RELATIONSHIP_UNIQUENESS";
                            case NOT_NULL -> constraint.entity() + "_PROPERTY_EXISTENCE";
                            case KEY -> constraint.entity() + "_KEY";
                            case TYPE -> constraint.entity() + "_PROPERTY_TYPE";
                        },
                        constraint.entity().name(),
                        List.of(constraint.label()),
                        constraint.keys(),
                        constraint.ownsIndex() ? constraint.name() : null,
                        constraint.type() == null ? null : constraint.type().toString(),
                        constraint.ownsIndex() ? Map.of() : null,
                        CreateStatements.of(constraint)));
    }

    private static List<@Nullable Object> table(TableDefinition table) {
        return row(
                table.name(),
                table.entity() == Entity.NODE ? "NODE" : "REL",
                table.fields().stream()
                        .map(field -> field.name() + " " + field.declared())
                        .toList(),
                table.primaryKey(),
                table.ends().stream()
                        .map(ends -> "FROM " + ends.from() + " TO " + ends.to())
                        .toList(),
                CreateStatements.of(table));
    }

    private static String signature(ProcedureSignature procedure) {
        String arguments = procedure.arguments().stream()
                .map(a ->
                        a.name() + (a.optional() ? " = " + Values.describe(a.defaultValue()) : "") + " :: " + a.type())
                .collect(Collectors.joining(", "));
        String outputs = procedure.outputs().stream()
                .map(o -> o.name() + " :: " + o.type())
                .collect(Collectors.joining(", "));
        return procedure.name() + "(" + arguments + ")" + (outputs.isEmpty() ? "" : " :: (" + outputs + ")");
    }
}
