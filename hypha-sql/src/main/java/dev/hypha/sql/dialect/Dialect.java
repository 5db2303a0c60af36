package dev.hypha.sql.dialect;

import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.tree.Sql;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One database's SQL. */
public abstract sealed class Dialect permits Sqlite, Postgresql, DuckDb, Spark {
    /** The ways in which a database makes the translator take another route. */
    public enum Trait {
        /** Lists are JSON arrays. Otherwise they are the database's own arrays. */
        JSON_LISTS,
        /** Values have types and columns do not, so nothing needs a cast, and an integer that overflows becomes a float. */
        UNTYPED,
        /** Arithmetic fails where Cypher's has no finite answer. */
        STRICT_ARITHMETIC,
        /** A subquery in FROM may read the tables before it. */
        LATERAL,
        /** The planner has no statistics to go by, so joins run in the order in which they are written. */
        WRITTEN_JOIN_ORDER,
        /** A recursive query may stand in a correlated subquery, and may use UNION to drop rows that it has had. */
        FULL_RECURSION,
        /** An aggregate has no ORDER BY, and takes rows in the order of the subquery that it reads. */
        ORDERS_BY_SUBQUERY,
        /** Two JSON values are equal when what they mean is, however they are spelled. */
        EQUATES_JSON
    }

    public final Product product;
    private final Set<Trait> traits;

    Dialect(Product product, Trait... traits) {
        this.product = product;
        this.traits = Set.of(traits);
    }

    public static Dialect of(Product product) {
        return switch (product) {
            case SQLITE -> new Sqlite();
            case POSTGRESQL -> new Postgresql();
            case DUCKDB -> new DuckDb();
            case SPARK -> new Spark();
        };
    }

    /** The template for a form; null if the database cannot do it with Cypher's meaning. */
    abstract @Nullable String template(Form form);

    public abstract String typeName(SqlType type);

    /** What {@link Form#MEMBER} takes to read a key. */
    abstract String path(String key);

    /** Refuses arguments that the database does not allow in a template. */
    void check(String template, Object[] arguments) {}

    public final boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public final boolean has(Form form) {
        return template(form) != null;
    }

    public final Sql spell(Form form, Object... arguments) {
        String template = template(form);
        if (template == null) {
            throw new Untranslatable(
                    switch (form) {
                        case MATCHES -> "a regular expression";
                        case REVERSE_TEXT -> "reverse() of a string";
                        case WITH_MEMBER -> "a map projection with .* and other entries";
                        case KEY, HAS_NO_KEY, HOLDS_NULL -> "comparing values whose type varies";
                        default -> "the operation " + form;
                    });
        }
        check(template, arguments);
        return template.equals("FALSE") ? Sql.FALSE : Sql.of(template, arguments);
    }

    public final Sql cast(Sql value, SqlType type) {
        String name = typeName(type);
        return value.endsWith("::" + name)
                ? value
                : spell(Form.CAST, value, name).presentIf(value.isPresent());
    }

    /** Tells the database the type of a value that has it already. */
    public final Sql typed(Sql value, SqlType type) {
        return has(Trait.UNTYPED) ? value : cast(value, type);
    }

    /** A value for one branch of a union. SQLite may convert all of them to the first's column type; a sign has none. */
    public final Sql unconverted(Sql value, SqlType type) {
        return has(Trait.UNTYPED) && type == SqlType.Basic.NUMBER
                ? Sql.of("+@0", value).presentIf(value.isPresent())
                : value;
    }

    public final Sql literal(String text) {
        return Sql.atom(product.literal(text)).present();
    }

    /** Ends the statement. {@code witness} keeps the database from doing so while it plans. */
    public final Sql fail(String problem, Sql witness, SqlType type) {
        return spell(Form.FAIL, literal("Hypha: " + problem), witness, typeName(type));
    }

    /** The value, unless the condition is true, which ends the statement. */
    public final Sql guard(Sql value, SqlType type, Sql condition, String problem, Sql witness) {
        return condition.equals(Sql.FALSE)
                ? value
                : Sql.of("CASE WHEN #0 THEN #1 ELSE #2 END", condition, fail(problem, witness, type), value)
                        .presentIf(value.isPresent());
    }

    /** A bound value as a literal. */
    public final String inline(Object value) {
        return switch (value) {
            case String text -> product.literal(text);
            case Long integer when integer == Long.MIN_VALUE -> "(-" + Long.MAX_VALUE + " - 1)";
            case Number number when number.doubleValue() < 0 -> "(" + number + ")";
            default -> value.toString();
        };
    }
}
