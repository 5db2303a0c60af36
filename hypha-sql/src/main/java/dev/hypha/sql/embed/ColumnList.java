package dev.hypha.sql.embed;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Gives the columns of a query the names and types that its call lists. */
final class ColumnList {
    /** What a declared type asks for. */
    private enum Family {
        /** No type, or Apache AGE's own. */
        UNCHANGED("|(ag_catalog\\.)?agtype"),
        JSON("jsonb?"),
        TEXT("text|string|clob|n?(var)?char|character( varying)?"),
        INTEGER("(tiny|small|medium|big|huge)?int[248]?|integer"),
        FLOAT("real|float[48]?|double( precision)?|numeric|decimal"),
        BOOLEAN("bool(ean)?"),
        OTHER("(?s).*");

        private final String names;

        Family(String names) {
            this.names = names;
        }

        static Family of(String declared) {
            String name = declared.toLowerCase(Locale.ROOT).replaceAll("\\s*\\(.*\\)", "");
            return Arrays.stream(values())
                    .filter(family -> name.matches(family.names))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private final Product product;
    private final CypherCall call;

    ColumnList(Product product, CypherCall call) {
        this.product = product;
        this.call = call;
    }

    /** Whether a column is declared as JSON. */
    boolean wantsJson(int column) {
        return column < call.columns().size()
                && Family.of(call.columns().get(column).type()) == Family.JSON;
    }

    /** Whether SQL carries a value as JSON text. */
    static boolean isJson(SqlType type) {
        return !(type instanceof Basic) || type == Basic.NODE || type == Basic.RELATIONSHIP || type == Basic.PATH;
    }

    /** As in Apache AGE, a query with no RETURN may list one column, since SQL has no table without any. */
    void requireCount(List<String> returned) {
        int listed = call.columns().size();
        if (listed != 0 && listed != Math.max(1, returned.size())) {
            throw new CypherException(
                    ErrorCode.SYNTAX_ERROR,
                    "The column list does not match RETURN: it has " + listed + (listed == 1 ? " column" : " columns")
                            + ", and the query returns "
                            + (returned.isEmpty()
                                    ? "none"
                                    : returned.size() + " (" + String.join(", ", returned) + ")"),
                    call.columns().getFirst().position());
        }
    }

    /**
     * The items of a SELECT.
     *
     * @param names those that RETURN gives
     * @param values each as SQL
     */
    String select(List<String> names, List<String> values, List<SqlType> types) {
        requireCount(names);
        if (names.isEmpty()) {
            return "NULL AS "
                    + (call.columns().isEmpty()
                            ? "result"
                            : call.columns().getFirst().name());
        }
        StringJoiner items = new StringJoiner(", ");
        for (int i = 0; i < names.size(); i++) {
            if (call.columns().isEmpty()) {
                items.add(values.get(i) + " AS " + product.quote(names.get(i)));
            } else {
                CypherCall.Column column = call.columns().get(i);
                requireFit(column, names.get(i), types.get(i));
                items.add(cast(values.get(i), types.get(i), column.type()) + " AS " + column.name());
            }
        }
        return items.toString();
    }

    /** SQLite would make 0 of anything. */
    private static void requireFit(CypherCall.Column column, String returned, SqlType type) {
        boolean fits = switch (Family.of(column.type())) {
            case INTEGER -> type.isNumber() || type == Basic.BOOLEAN;
            case FLOAT -> type.isNumber();
            case BOOLEAN -> type == Basic.BOOLEAN;
            case UNCHANGED, JSON, TEXT, OTHER -> true;
        };
        if (!fits && type != Basic.NULL && type != Basic.ANY && type != Basic.OPAQUE) {
            throw new CypherException(
                    ErrorCode.TYPE_ERROR,
                    "The column list does not match RETURN: " + column.name() + " is declared as " + column.type()
                            + ", and " + returned + " has the type " + type,
                    column.position());
        }
    }

    private String cast(String value, SqlType type, String declared) {
        Family family = Family.of(declared);
        String cast = "CAST(" + value + " AS " + declared + ")";
        if (family == Family.UNCHANGED) {
            return value;
        } else if (product != Product.SQLITE) {
            return cast;
        }
        // Here a cast hides an index even where it changes nothing, and to a type such as JSON or DATE it gives a
        // number.
        return switch (family) {
            case TEXT ->
                type == Basic.BOOLEAN
                        ? "CASE " + value + " WHEN 1 THEN 'true' WHEN 0 THEN 'false' END"
                        : type == Basic.STRING ? value : cast;
            case INTEGER, FLOAT ->
                type == (family == Family.INTEGER ? Basic.INTEGER : Basic.FLOAT)
                        ? value
                        : type.isNumber() ? cast : "iif(typeof(" + value + ") = 'text', " + value + ", " + cast + ")";
            case UNCHANGED, JSON, BOOLEAN, OTHER -> value;
        };
    }
}
