package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import java.util.Arrays;
import java.util.List;

/** The relationships of any number of types and directions. */
public final class UnionAdjacency implements Adjacency {
    private final DirectedAdjacency[] parts;
    private final int firstWithoutLoops;

    /** @param withoutLoops parts whose self-loops are left out, because the other direction already has them */
    public UnionAdjacency(List<DirectedAdjacency> whole, List<DirectedAdjacency> withoutLoops) {
        firstWithoutLoops = whole.size();
        parts = whole.toArray(new DirectedAdjacency[whole.size() + withoutLoops.size()]);
        for (int i = 0; i < withoutLoops.size(); i++) {
            parts[firstWithoutLoops + i] = withoutLoops.get(i);
        }
    }

    @Override
    public void degrees(int[] nodes, int count, int[] degrees) {
        Arrays.fill(degrees, 0, count, 0);
        int[] own = new int[count];
        for (int part = 0; part < parts.length; part++) {
            parts[part].degrees(nodes, count, own);
            for (int i = 0; i < count; i++) {
                degrees[i] += own[i];
            }
            if (part >= firstWithoutLoops) {
                Neighbours loops = new Neighbours(true, false);
                parts[part].connect(nodes, nodes, count, loops);
                for (int i = 0; i < loops.size; i++) {
                    degrees[loops.rows[i]]--;
                }
            }
        }
    }

    @Override
    public int expand(int[] nodes, int from, int to, int limit, Neighbours out) {
        int before = out.size;
        int next = from;
        while (next < to && (next == from || out.size < limit)) {
            for (int part = 0; part < parts.length; part++) {
                int start = out.size;
                parts[part].append(nodes[next], next, out);
                if (part >= firstWithoutLoops) {
                    dropLoops(nodes[next], start, out);
                }
            }
            next++;
        }
        for (DirectedAdjacency part : parts) {
            part.noteRead(Math.max(next - from, (out.size - before) / parts.length));
        }
        return next;
    }

    private static void dropLoops(int node, int start, Neighbours out) {
        int size = start;
        for (int i = start; i < out.size; i++) {
            if (out.nodes[i] != node) {
                out.nodes[size] = out.nodes[i];
                if (out.wantsRelationships) {
                    out.relationships[size] = out.relationships[i];
                }
                size++;
            }
        }
        out.size = size;
    }

    @Override
    public void connect(int[] nodes, int[] others, int count, Neighbours out) {
        for (DirectedAdjacency part : parts) {
            part.noteRead(count);
        }
        for (int i = 0; i < count; i++) {
            int searched = nodes[i] == others[i] ? firstWithoutLoops : parts.length;
            for (int part = 0; part < searched; part++) {
                parts[part].connect(nodes[i], others[i], i, out);
            }
        }
    }
}
