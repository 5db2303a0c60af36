package dev.hypha.core.stage.path;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.table.IdTable;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A breadth-first search from one node, a whole level at a time. Nodes are numbered as they are reached, from 0 for
 * the root. It can be begun again without clearing its table.
 */
final class BreadthFirst {
    /** What a search records besides the nodes and their depths. */
    enum Memory {
        NODES,
        /** The length of the shortest cycle through the root, with directions. */
        DIRECTED_CYCLE,
        /** The same where each relationship can be taken both ways, but only once. */
        UNDIRECTED_CYCLE,
        ONE_WAY_BACK,
        ALL_WAYS_BACK
    }

    static final int NONE = -1;

    final IntList nodes = new IntList();

    private final Stepper stepper;
    private final Memory memory;
    private final IdTable numbers = new IdTable();
    private final IntList depths = new IntList();

    /** For each node, the relationship that left the root on the way to it. */
    private final IntList branches = new IntList();

    /** For each node its first way back. A way is a relationship, the node before it, and the node's next way. */
    private final IntList firstWays = new IntList();

    private final IntList wayRelationships = new IntList();
    private final IntList wayNodes = new IntList();
    private final IntList nextWays = new IntList();
    private int levelStart;
    private int depth;
    private int shortestCycle;

    BreadthFirst(Stepper stepper, Memory memory) {
        this.stepper = stepper;
        this.memory = memory;
    }

    void begin(int root) {
        for (IntList list : List.of(nodes, depths, branches, firstWays, wayRelationships, wayNodes, nextWays)) {
            list.size = 0;
        }
        levelStart = 0;
        depth = 0;
        shortestCycle = Integer.MAX_VALUE;
        add(root);
        branches.add(NONE);
        firstWays.add(NONE);
    }

    int root() {
        return nodes.size == 0 ? IdVector.NULL : nodes.values[0];
    }

    /** The depth of the last level. */
    int depth() {
        return depth;
    }

    /** The number of the first node of the last level. */
    int levelStart() {
        return levelStart;
    }

    int levelSize() {
        return nodes.size - levelStart;
    }

    int shortestCycle() {
        return shortestCycle;
    }

    /** A node's number, or {@link #NONE} if it has not been reached. */
    int numberOf(int node) {
        int number = numbers.get(node);
        return number < nodes.size && nodes.values[number] == node ? number : NONE;
    }

    int depthOf(int number) {
        return depths.values[number];
    }

    /** Finds the next level. {@code outer} is the one row that the rounds' conditions read. */
    void advance(Frame outer, Context context) {
        int from = levelStart;
        int count = levelSize();
        levelStart = nodes.size;
        depth++;
        Frames rounds =
                stepper.from(outer.repeat(0, count), Arrays.copyOfRange(nodes.values, from, from + count), context);
        for (Frame frame; (frame = rounds.next()) != null; ) {
            int[] targets = stepper.targets(frame);
            if (memory == Memory.NODES || memory == Memory.DIRECTED_CYCLE) {
                for (int i = 0; i < frame.size; i++) {
                    int number = numberOf(targets[i]);
                    if (number == NONE) {
                        add(targets[i]);
                    } else if (number == 0) {
                        shortestCycle = Math.min(shortestCycle, depth);
                    }
                }
            } else {
                int[] sources = stepper.sources(frame);
                int[] relationships = stepper.relationships(frame, 0);
                for (int i = 0; i < frame.size; i++) {
                    step(from + sources[i], relationships[i], targets[i]);
                }
            }
        }
    }

    private void add(int node) {
        numbers.set(node, nodes.size);
        nodes.add(node);
        depths.add(depth);
    }

    private void step(int source, int relationship, int target) {
        int number = numberOf(target);
        if (memory == Memory.UNDIRECTED_CYCLE) {
            int branch = source == 0 ? relationship : branches.values[source];
            if (number == NONE) {
                add(target);
                branches.add(branch);
            } else if (number == 0 ? source == 0 || relationship != branch : branches.values[number] != branch) {
                shortestCycle = Math.min(shortestCycle, depth + depths.values[number]);
            }
        } else if (number == NONE) {
            add(target);
            firstWays.add(addWay(source, relationship, NONE));
        } else if (memory == Memory.ALL_WAYS_BACK && number >= levelStart) {
            firstWays.values[number] = addWay(source, relationship, firstWays.values[number]);
        }
    }

    private int addWay(int source, int relationship, int next) {
        wayRelationships.add(relationship);
        wayNodes.add(source);
        nextWays.add(next);
        return nextWays.size - 1;
    }

    /** Each recorded path from a node back to the root: node, relationship, node and so on. */
    List<int[]> pathsBack(int number, Tally made) {
        int length = depthOf(number);
        int[] ways = new int[length];
        int[] path = new int[2 * length + 1];
        path[0] = nodes.values[number];
        List<int[]> paths = new ArrayList<>();
        if (length == 0) {
            return List.of(path);
        }
        ways[0] = firstWays.values[number];
        for (int at = 0; at >= 0; ) {
            int way = ways[at];
            if (way == NONE) {
                at--;
                continue;
            }
            ways[at] = nextWays.values[way];
            path[2 * at + 1] = wayRelationships.values[way];
            path[2 * at + 2] = nodes.values[wayNodes.values[way]];
            if (at == length - 1) {
                paths.add(path.clone());
                made.add(24 + 4L * path.length);
            } else {
                ways[++at] = firstWays.values[wayNodes.values[way]];
            }
        }
        return paths;
    }
}
