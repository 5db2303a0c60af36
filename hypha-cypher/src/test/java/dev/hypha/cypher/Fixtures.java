package dev.hypha.cypher;

import dev.hypha.cypher.binder.Catalog;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.type.CypherType;
import java.util.List;

/** A catalog with a table and a few procedures. */
final class Fixtures implements Catalog {
    private static final Schema SCHEMA = new Schema(
            List.of(),
            List.of(),
            List.of(((Statement.CreateTable) Cypher.bind(
                            "CREATE NODE TABLE User(name STRING PRIMARY KEY, age INT64, score DOUBLE, tags STRING[])",
                            Catalog.EMPTY))
                    .table()));

    static Statement bind(String text) {
        return Cypher.bind(text, new Fixtures());
    }

    static Statement.Run run(String text) {
        return (Statement.Run) bind(text);
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public ScalarFunction function(String name) {
        return null;
    }

    @Override
    public ProcedureSignature procedure(String name) {
        List<ProcedureSignature.Output> outputs = List.of(
                new ProcedureSignature.Output("type", CypherType.STRING),
                new ProcedureSignature.Output("name", CypherType.STRING));
        List<ProcedureSignature.Argument> arguments = List.of(
                new ProcedureSignature.Argument("near", CypherType.FLOAT, false, null),
                new ProcedureSignature.Argument("most", CypherType.INTEGER, true, 5L));
        return switch (name) {
            case "hypha.show.indexes" -> new ProcedureSignature(name, List.of(), outputs, false, "");
            case "find" -> new ProcedureSignature(name, arguments, outputs, false, "");
            default -> null;
        };
    }
}
