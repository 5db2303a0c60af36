package dev.hypha.random;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Function;

/**
 * Makes well-typed expressions over the variables in scope. None can fail, since an engine may rightly skip the row
 * that would have caused an error.
 */
final class RandomExpressions {
    /** What a variable holds. */
    enum Kind {
        NODE,
        RELATIONSHIP,
        RELATIONSHIPS,
        PATH,
        INTEGER,
        STRING,
        ANY
    }

    final SequencedMap<String, Kind> scope = new LinkedHashMap<>();
    private final Dice dice;
    private final RandomQuery query;

    RandomExpressions(Dice dice, RandomQuery query) {
        this.dice = dice;
        this.query = query;
    }

    /** A variable of one of some kinds, or null. */
    String variable(Kind... kinds) {
        List<String> names = scope.keySet().stream()
                .filter(name -> List.of(kinds).contains(scope.get(name)))
                .toList();
        return names.isEmpty() ? null : dice.oneOf(names);
    }

    private String orElse(Kind kind, Function<String, String> use, String otherwise) {
        String name = variable(kind);
        return name == null ? otherwise : use.apply(name);
    }

    private String property(String key, String otherwise) {
        String entity = variable(Kind.NODE, Kind.NODE, Kind.RELATIONSHIP);
        return entity == null ? otherwise : entity + "." + key;
    }

    String integer(int depth) {
        String constant = String.valueOf(dice.below(4));
        return switch (dice.below(depth == 0 ? 6 : 15)) {
            case 0 -> constant;
            case 1, 2, 3 -> property("n", constant);
            case 4 -> property("id", constant);
            case 5 -> orElse(Kind.INTEGER, name -> name, property("n", constant));
            case 6 -> "(" + integer(depth - 1) + dice.oneOf(" + ", " - ", " * ") + integer(depth - 1) + ")";
            case 7 -> "(" + integer(depth - 1) + dice.oneOf(" % 2)", " / 2)");
            case 8 -> "coalesce(" + integer(depth - 1) + ", " + integer(depth - 1) + ")";
            case 9 ->
                "CASE WHEN " + condition(depth - 1) + " THEN " + integer(depth - 1) + " ELSE " + integer(depth - 1)
                        + " END";
            case 10 ->
                orElse(
                        Kind.PATH,
                        name -> "length(" + name + ")",
                        orElse(Kind.RELATIONSHIPS, name -> "size(" + name + ")", constant));
            case 11 -> "COUNT { " + query.subqueryBody() + " }";
            case 12 -> "size(" + list(depth - 1) + ")";
            case 13 -> "reduce(t = 0, e IN " + list(depth - 1) + " | t + e)";
            default -> "CASE " + integer(depth - 1) + " WHEN 1 THEN 2 WHEN 2 THEN " + integer(depth - 1) + " END";
        };
    }

    /** A list of integers. */
    String list(int depth) {
        String plain = "[" + integer(0) + ", " + integer(0) + dice.oneOf("", ", 1", ", null") + "]";
        return switch (dice.below(depth == 0 ? 3 : 7)) {
            case 0 -> plain;
            case 1 -> dice.oneOf("[1, 2]", "[0, 3, 3]", "[2, null]", "range(0, 2)");
            case 2 -> orElse(Kind.RELATIONSHIPS, name -> "[e IN " + name + " | e.n]", plain);
            case 3 ->
                orElse(
                        Kind.PATH,
                        name -> "[e IN " + dice.oneOf("nodes(", "relationships(") + name + ") | e.id]",
                        plain);
            case 4 -> "[e IN " + list(depth - 1) + " WHERE e > " + integer(0) + " | e + 1]";
            case 5 -> list(0) + dice.oneOf("[1..]", "[..1]", "[-1..]");
            default -> "(" + list(depth - 1) + " + " + list(0) + ")";
        };
    }

    String string() {
        String constant = dice.oneOf("'a'", "'b'", "'ab'", "''");
        return switch (dice.below(6)) {
            case 0, 1 -> constant;
            case 2 -> orElse(Kind.STRING, name -> name, property("s", constant));
            case 3 -> orElse(Kind.RELATIONSHIP, name -> "type(" + name + ")", property("s", constant));
            default -> property("s", constant);
        };
    }

    String mixed() {
        return dice.chance(60)
                ? property("m", "1")
                : orElse(Kind.ANY, name -> name, dice.oneOf("1", "1.0", "3", "1.5", "'a'", "true", "[1]"));
    }

    String condition(int depth) {
        String comparison = dice.oneOf(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= ");
        String plain = integer(0) + comparison + integer(0);
        return switch (dice.below(depth == 0 ? 9 : 18)) {
            case 0 -> plain;
            case 1 -> property("n", "1") + comparison + dice.below(4);
            case 2 -> mixed() + comparison + mixed();
            case 3 -> string() + dice.oneOf(" = ", " < ", " STARTS WITH ", " ENDS WITH ", " CONTAINS ") + string();
            case 4 -> property(dice.oneOf("n", "s", "m"), "1") + dice.oneOf(" IS NULL", " IS NOT NULL");
            case 5, 6 ->
                orElse(Kind.NODE, name -> name + dice.oneOf(" <> ", " <> ", " = ") + variable(Kind.NODE), plain);
            case 7 -> orElse(Kind.NODE, name -> name + dice.oneOf(":A", ":B", ":A|C", ":!A", ":A&B", ":%"), plain);
            case 8 -> property(dice.oneOf("n", "m"), "1") + " IN " + list(0);
            case 9 -> "(" + condition(depth - 1) + dice.oneOf(" AND ", " OR ", " OR ") + condition(depth - 1) + ")";
            case 10 -> "(" + dice.oneOf("NOT (", "true XOR (") + condition(depth - 1) + "))";
            case 11 -> integer(depth - 1) + comparison + integer(depth - 1);
            case 12 -> dice.oneOf("", "NOT ") + "EXISTS { " + query.subqueryBody() + " }";
            case 13, 14 ->
                orElse(
                        Kind.NODE,
                        name -> dice.oneOf("NOT ", "NOT ", "") + "(" + name + ")" + query.arrow(query.types()) + "("
                                + variable(Kind.NODE) + ")",
                        plain);
            case 15 ->
                dice.oneOf("all", "any", "none", "single") + "(e IN " + list(depth - 1) + " WHERE e" + comparison
                        + integer(0) + ")";
            case 16 ->
                orElse(
                        Kind.RELATIONSHIPS,
                        name -> dice.oneOf("all", "none") + "(e IN " + name + " WHERE e.n" + comparison + "1)",
                        plain);
            default ->
                orElse(
                        Kind.PATH,
                        name -> dice.oneOf("all", "none") + "(e IN " + dice.oneOf("nodes(", "relationships(") + name
                                + ") WHERE e.n" + comparison + "1)",
                        plain);
        };
    }
}
