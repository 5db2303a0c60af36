package dev.hypha.random;

import dev.hypha.random.RandomExpressions.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Makes a query for a {@link RandomGraph}. Its answer is a bag of rows that Cypher defines fully: nothing depends on
 * the order of rows, on which of two equal values is kept, or on which of two shortest paths is chosen.
 */
public final class RandomQuery {
    /** What a writing query has left behind, whatever ids the engine gave out. */
    public static final String STATE = "MATCH (a) OPTIONAL MATCH (a)-[r]->(b)"
            + " RETURN a:A, a:B, a:C, a.id, a.n, a.s, a.w, type(r), r.id, r.n, r.w, b.id";

    private final Dice dice;
    private final RandomExpressions values;
    private final Map<String, Kind> scope;
    private int names;
    private int hopsLeft = 6;
    private int subqueriesLeft = 2;

    private RandomQuery(long seed) {
        dice = new Dice(seed);
        values = new RandomExpressions(dice, this);
        scope = values.scope;
    }

    public static String reading(long seed) {
        RandomQuery query = new RandomQuery(seed);
        return query.clauses() + query.projection("RETURN");
    }

    public static String writing(long seed) {
        RandomQuery query = new RandomQuery(seed);
        query.hopsLeft = 3;
        String text = query.clauses() + query.write();
        return text + (query.dice.chance(50) ? "" : " WITH count(*) AS before " + query.afterWrite());
    }

    private String afterWrite() {
        scope.clear();
        scope.put("before", Kind.INTEGER);
        hopsLeft = 1;
        return match() + " RETURN count(*) AS n, max(before) AS before";
    }

    private String clauses() {
        StringBuilder text = new StringBuilder(dice.chance(10) ? unwind() + " " : "")
                .append(match())
                .append(' ');
        for (int more = dice.below(4); more > 0; more--) {
            text.append(
                            switch (dice.below(11)) {
                                case 0, 1, 2 -> match();
                                case 3, 4 -> "OPTIONAL " + match();
                                case 5, 6, 7 ->
                                    projection("WITH") + (dice.chance(30) ? " WHERE " + values.condition(1) : "");
                                case 8 -> unwind();
                                case 9 -> call();
                                default -> shortest();
                            })
                    .append(' ');
        }
        return text.toString();
    }

    private String name(Kind kind) {
        String name = "v" + names++;
        scope.put(name, kind);
        return name;
    }

    private String unwind() {
        return "UNWIND " + values.list(1) + " AS " + name(Kind.INTEGER);
    }

    private String match() {
        List<String> paths = new ArrayList<>();
        Set<String> before = new HashSet<>(scope.keySet());
        do {
            paths.add(path(before));
        } while (paths.size() < 3 && hopsLeft > 0 && dice.chance(25));
        List<String> conditions = new ArrayList<>();
        while (conditions.size() < 3 && dice.chance(30)) {
            conditions.add(values.condition(dice.below(3)));
        }
        return "MATCH " + String.join(", ", paths)
                + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
    }

    private String path(Set<String> unusedRelationships) {
        StringBuilder text = new StringBuilder(node(hopsLeft > 0 ? 70 : 100));
        int hops = Math.min(hopsLeft, dice.oneOf(List.of(0, 1, 1, 1, 2, 2, 3)));
        hopsLeft -= hops;
        boolean repeats = false;
        for (int hop = 0; hop < hops; hop++) {
            boolean repeat = !repeats && dice.chance(18);
            repeats |= repeat;
            text.append(repeat ? repeat() : hop(unusedRelationships)).append(node(14));
        }
        return hops > 0 && dice.chance(12) ? name(Kind.PATH) + " = " + text : text.toString();
    }

    private String node(int reuse) {
        String known = dice.chance(reuse) ? values.variable(Kind.NODE) : null;
        String name = known != null ? known : dice.chance(75) ? name(Kind.NODE) : "";
        return "(" + name + (dice.chance(25) ? dice.oneOf(":A", ":A", ":A", ":B", ":B", ":C") : "")
                + (dice.chance(4) ? dice.oneOf(" {n: 1}", " {m: 1.0}", " {s: 'a'}", " {id: 1}", " {s: 'b', n: 2}") : "")
                + ")";
    }

    String types() {
        return dice.oneOf("", "", "", ":R", ":R", ":R", ":S", ":T", ":R|S");
    }

    String arrow(String inside) {
        return switch (dice.below(3)) {
            case 0 -> "-[" + inside + "]->";
            case 1 -> "<-[" + inside + "]-";
            default -> "-[" + inside + "]-";
        };
    }

    private String hop(Set<String> unused) {
        String known = dice.chance(10) ? values.variable(Kind.RELATIONSHIP) : null;
        String name = known != null && unused.remove(known) ? known : dice.chance(35) ? name(Kind.RELATIONSHIP) : "";
        return arrow(name + types() + (dice.chance(6) ? " {n: 1}" : ""));
    }

    private String repeat() {
        String name = dice.chance(30) ? name(Kind.RELATIONSHIPS) : "";
        return arrow(name
                + types()
                + dice.oneOf("*0..1", "*1..2", "*0..2", "*2", "*..3", "*2..3")
                + (dice.chance(10) ? " {n: 1}" : ""));
    }

    /** Quantified and shortest patterns, each in a clause of its own, as Neo4j asks. */
    private String shortest() {
        if (hopsLeft < 2) {
            return "WITH *";
        }
        hopsLeft -= 2;
        String from = Objects.requireNonNullElseGet(values.variable(Kind.NODE), () -> name(Kind.NODE));
        String to = name(Kind.NODE);
        String first = "x" + names++;
        String last = "x" + names++;
        String bounds = dice.oneOf("{1,2}", "{0,2}", "{1,3}", "{2}");
        String repeated = dice.chance(50)
                ? arrow(types()) + bounds
                : " ((" + first + ")" + arrow(types()) + (dice.chance(25) ? "()" + arrow(types()) : "") + "(" + last
                        + dice.oneOf("", ":A") + ")"
                        + dice.oneOf(
                                "", " WHERE " + first + ".n <= " + last + ".n", " WHERE " + last + ".s IS NOT NULL")
                        + ")" + bounds + " ";
        String pattern = "(" + from + ")" + repeated + "(" + to + ")";
        return switch (dice.below(5)) {
            case 0, 1 -> "MATCH " + pattern;
            case 2 -> "MATCH " + name(Kind.PATH) + " = " + dice.oneOf("ALL SHORTEST ", "SHORTEST 2 GROUPS ") + pattern;
            case 3 ->
                "MATCH " + first + "p = " + dice.oneOf("SHORTEST 1 ", "SHORTEST 2 ") + pattern + " WITH "
                        + String.join(", ", scope.keySet()) + ", length(" + first + "p) AS " + name(Kind.INTEGER);
            default -> {
                String path = name(Kind.PATH);
                yield "MATCH (" + from + "), (" + to + ") WHERE " + from + " <> " + to + " MATCH " + path
                        + " = allShortestPaths((" + from + ")"
                        + arrow(types() + dice.oneOf("*", "*..2")) + "(" + to + "))"
                        + dice.oneOf("", "", " WHERE all(e IN relationships(" + path + ") WHERE e.n > 0)");
            }
        };
    }

    /** A MATCH whose variables stay inside. */
    String subqueryBody() {
        Map<String, Kind> outer = new LinkedHashMap<>(scope);
        int outerHops = hopsLeft;
        hopsLeft = subqueriesLeft-- > 0 ? 2 : 0;
        String body = subqueriesLeft < 0 ? "MATCH (:A)" : match();
        hopsLeft = outerHops;
        scope.clear();
        scope.putAll(outer);
        return body;
    }

    private String call() {
        Map<String, Kind> outer = new LinkedHashMap<>(scope);
        String body = match();
        String value = dice.oneOf("count(*)", "max(" + values.integer(0) + ")", values.integer(1), values.integer(0));
        scope.clear();
        scope.putAll(outer);
        String other = dice.chance(25) ? values.integer(0) : null;
        String column = name(Kind.INTEGER);
        return dice.oneOf("", "", "OPTIONAL ") + "CALL (*) { " + body + " RETURN " + value + " AS " + column
                + (other == null ? "" : dice.oneOf(" UNION", " UNION ALL") + " RETURN " + other + " AS " + column)
                + " }";
    }

    private String projection(String keyword) {
        boolean last = keyword.equals("RETURN");
        int style = dice.below(10);
        boolean aggregates = style < 4;
        boolean distinct = style == 4 || style == 5;
        boolean sorts = dice.chance(25);
        List<String> items = new ArrayList<>();
        List<Kind> kinds = new ArrayList<>();
        for (int count = dice.below(3) + (aggregates ? 0 : 1); count > 0; count--) {
            String entity = dice.chance(last ? 30 : 70) ? values.variable(Kind.NODE, Kind.RELATIONSHIP) : null;
            int choice = dice.below(6);
            if (entity != null) {
                items.add(last || sorts ? entity + ".id" : entity);
                kinds.add(last || sorts ? Kind.INTEGER : scope.get(entity));
            } else if (choice == 0) {
                items.add(values.string());
                kinds.add(Kind.STRING);
            } else if (choice < 3 && !aggregates && !distinct && !sorts) {
                items.add(
                        choice == 1
                                ? values.mixed()
                                : dice.chance(50) ? "NOT (" + values.condition(2) + ")" : values.list(1));
                kinds.add(Kind.ANY);
            } else {
                items.add(values.integer(dice.below(3)));
                kinds.add(Kind.INTEGER);
            }
        }
        for (int count = aggregates ? 1 + dice.below(2) : 0; count > 0; count--) {
            items.add(aggregate());
            kinds.add(Kind.INTEGER);
        }
        scope.clear();
        List<String> keys = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            String name = name(kinds.get(i));
            items.set(i, items.get(i) + " AS " + name);
            keys.add(name + dice.oneOf("", " DESC"));
        }
        return keyword
                + (distinct ? " DISTINCT " : " ")
                + String.join(", ", items)
                + (sorts
                        ? " ORDER BY " + String.join(", ", keys) + dice.oneOf("", " SKIP 1") + " LIMIT "
                                + (1 + dice.below(5))
                        : "");
    }

    private String aggregate() {
        String entity = Objects.requireNonNullElse(values.variable(Kind.NODE, Kind.RELATIONSHIP), "1");
        return switch (dice.below(10)) {
            case 0, 1, 2, 3 -> "count(*)";
            case 4 -> "count(" + entity + ")";
            case 5 -> "count(DISTINCT " + (dice.chance(60) ? entity : values.mixed()) + ")";
            case 6 -> "size(collect(" + dice.oneOf("", "DISTINCT ") + values.integer(0) + "))";
            default -> dice.oneOf("sum(", "sum(DISTINCT ", "min(", "max(") + values.integer(dice.below(2)) + ")";
        };
    }

    /** Writes whose outcome does not depend on the order of rows. No read looks at {@code w}. */
    private String write() {
        String node = values.variable(Kind.NODE);
        String entity = values.variable(Kind.NODE, Kind.RELATIONSHIP);
        String merge = "MERGE (" + name(Kind.NODE) + ":A {n: coalesce(" + dice.below(6) + ", 0)})";
        if (node == null) {
            return merge;
        }
        String each = "FOREACH (x IN CASE WHEN " + node + " IS NULL THEN [] ELSE [" + node + "] END | ";
        return switch (dice.below(9)) {
            case 0 ->
                merge + " ON CREATE SET v" + (names - 1) + ".w = 0 ON MATCH SET v" + (names - 1) + ".w = coalesce(v"
                        + (names - 1) + ".w, 0) + 1";
            case 1 -> "SET " + entity + ".w = coalesce(" + entity + ".w, 0) + 1";
            case 2 -> "SET " + entity + dice.oneOf(".n = 1", ".s = 'b'", " += {n: 2, s: null}");
            case 3 -> dice.oneOf("SET ", "REMOVE ") + node + dice.oneOf(":A", ":B", ":A:C");
            case 4 -> "DETACH DELETE " + entity;
            case 5 -> each + "CREATE (x)-[:R {n: 1}]->(:A {n: x.n}))";
            case 6 -> each + "MERGE (x)" + dice.oneOf("-[:R]->(x)", "-[:S]->(:B)", "<-[:T]-(:C {n: 1})") + ")";
            case 7 -> "REMOVE " + entity + ".n";
            default -> "CREATE (:A {n: 1})-[:R]->(:B)";
        };
    }
}
