package dev.hypha.random;

import java.util.ArrayList;
import java.util.List;

/**
 * Makes a small graph with everything that trips engines up: self-loops, parallel relationships, nodes with no or many
 * labels, missing properties and mixed types. Every entity has its own {@code id}. Some graphs are regular in the ways
 * that the planner takes advantage of, so that those rules are tried as well.
 */
public final class RandomGraph {
    private RandomGraph() {}

    /** The statements that create it, after those that create its indexes. */
    public static List<String> statements(long seed) {
        Dice dice = new Dice(seed);
        List<String> statements = new ArrayList<>();
        for (String index : List.of(
                "(e:A) ON (e.n)",
                "(e:B) ON (e.m)",
                "(e:A) ON (e.s, e.n)",
                "(e:C) ON (e.s)",
                "(e:B) ON (e.id)",
                "()-[e:R]-() ON (e.n)")) {
            if (dice.chance(50)) {
                statements.add("CREATE INDEX FOR " + index);
            }
        }
        boolean regular = dice.chance(50);
        int nodes = 3 + dice.below(5);
        List<String> parts = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            String labels = regular
                    ? (node % 2 == 0 ? ":A" : ":B") + dice.oneOf("", "", ":C")
                    : dice.oneOf("", ":A", ":A", ":B", ":A:B", ":C", ":B:C");
            parts.add("(n" + node + labels + properties(dice, node) + ")");
        }
        for (int id = 100, end = id + 6 + dice.below(8); id < end; id++) {
            String type = dice.oneOf("R", "R", "S", "T");
            int from = dice.below(nodes);
            int to = dice.below(nodes);
            if (regular && !type.equals("T")) {
                from -= from % 2;
                to = type.equals("R") ? to - to % 2 : Math.max(1, to - (to + 1) % 2);
                to = to == from ? (from == 0 ? 2 : 0) : to;
            }
            parts.add("(n" + from + ")-[:" + type + properties(dice, id) + "]->(n" + to + ")");
        }
        statements.add("CREATE " + String.join(", ", parts));
        return statements;
    }

    private static String properties(Dice dice, int id) {
        return " {id: " + id
                + (dice.chance(80) ? ", n: " + dice.below(4) : "")
                + (dice.chance(70) ? ", s: " + dice.oneOf("'a'", "'ab'", "'b'", "'ba'", "''") : "")
                + (dice.chance(70)
                        ? ", m: " + dice.oneOf("0", "1", "2", "1.5", "3.0", "'a'", "'1'", "true", "[1]", "[1, 2]")
                        : "")
                + "}";
    }
}
