package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Gather;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Communities of high modularity in an undirected graph, by the Louvain and Leiden methods. Both move nodes between
 * communities and then contract the graph, level by level. Leiden contracts well-connected parts of communities in
 * place of whole ones, so a part can still leave, and its communities are connected.
 */
public final class Modularity {
    /** A gain below this share of a node's strength is rounding, and acting on it might never end. */
    private static final double NEGLIGIBLE = 1e-12;

    private final Topology original;
    private final SplittableRandom random;
    private final Workers workers;
    private final Tally links;

    /** The weight that chance would put between two units of strength, times the resolution. */
    private final double expected;

    private Topology level;

    /** For each node of the level, the weight of all the relationship ends within it. */
    private double[] strengths;

    public Modularity(Topology graph, double resolution, SplittableRandom random, Workers workers) {
        this.original = graph;
        this.level = graph;
        this.random = random;
        this.workers = workers;
        this.links = new Tally(graph.size);
        this.strengths = new double[graph.size];
        for (int node = 0; node < graph.size; node++) {
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                strengths[node] += graph.weight(entry) * (graph.targets[entry] == node ? 2 : 1);
            }
        }
        double total = Arrays.stream(strengths).sum();
        this.expected = total == 0 ? 0 : resolution / total;
    }

    public int[] louvain() {
        return run(false);
    }

    public int[] leiden() {
        int[] communities = run(true);
        DisjointSets connected = new DisjointSets(original.size);
        for (int node = 0; node < original.size; node++) {
            for (int entry = original.offsets[node]; entry < original.offsets[node + 1]; entry++) {
                if (communities[node] == communities[original.targets[entry]]) {
                    connected.join(node, original.targets[entry]);
                }
            }
        }
        return connected.numbered();
    }

    private int[] run(boolean refines) {
        int[] contractedInto = Gather.range(0, original.size);
        int[] communities = contractedInto.clone();
        while (true) {
            move(communities);
            int count = Components.renumber(communities);
            if (count == level.size) {
                int[] result = Gather.ints(communities, contractedInto, original.size);
                Components.renumber(result);
                return result;
            }
            int[] parts = refines ? refine(communities) : communities;
            int partCount = Components.renumber(parts);
            if (partCount == level.size) {
                parts = communities;
                partCount = count;
            }
            int[] next = new int[partCount];
            for (int node = 0; node < level.size; node++) {
                next[parts[node]] = communities[node];
            }
            communities = next;
            contractedInto = Gather.ints(parts, contractedInto, original.size);
            contract(parts, partCount);
        }
    }

    /** Moves nodes to their best communities, looking again only at the neighbours of those that have moved. */
    private void move(int[] communities) {
        int size = level.size;
        double[] totals = totals(communities, size);
        int[] members = new int[size];
        Arrays.stream(communities).forEach(community -> members[community]++);
        IntList vacant = new IntList();
        IntStream.range(0, size).filter(community -> members[community] == 0).forEach(vacant::add);
        int[] ring = Shuffle.of(size, random);
        boolean[] resting = new boolean[size];
        for (long head = 0, tail = size; head < tail; head++) {
            workers.check();
            int node = ring[(int) (head % size)];
            int home = communities[node];
            resting[node] = true;
            totals[home] -= strengths[node];
            links.addNeighbours(level, node, communities);
            int best = best(node, home, totals, _ -> true);
            if (members[home] > 1 && gain(node, best, totals) < -NEGLIGIBLE * strengths[node]) {
                best = vacant.get(--vacant.size);
            }
            links.clear();
            totals[best] += strengths[node];
            communities[node] = best;
            members[best]++;
            if (--members[home] == 0) {
                totals[home] = 0;
                vacant.add(home);
            }
            for (int entry = level.offsets[node]; best != home && entry < level.offsets[node + 1]; entry++) {
                int neighbour = level.targets[entry];
                if (resting[neighbour] && communities[neighbour] != best) {
                    resting[neighbour] = false;
                    ring[(int) (tail++ % size)] = neighbour;
                }
            }
        }
    }

    /** Of the allowed groups in {@link #links}, the one that a node gains most by, unless none beats its own. */
    private int best(int node, int own, double[] totals, IntPredicate allowed) {
        int best = own;
        double most = gain(node, own, totals) + NEGLIGIBLE * strengths[node];
        for (int i = 0; i < links.keys.size; i++) {
            int group = links.keys.values[i];
            if (gain(node, group, totals) > most && allowed.test(group)) {
                best = group;
                most = gain(node, group, totals);
            }
        }
        return best;
    }

    private double gain(int node, int group, double[] totals) {
        return links.get(group) - expected * strengths[node] * totals[group];
    }

    /** Starts from single nodes, and lets each that is still alone join a part of its community. */
    private int[] refine(int[] communities) {
        double[] wholes = totals(communities, level.size);
        int[] parts = Gather.range(0, level.size);
        double[] totals = strengths.clone();
        double[] toTheRest = new double[level.size];
        for (int node = 0; node < level.size; node++) {
            links.addNeighbours(level, node, communities);
            toTheRest[node] = links.get(communities[node]);
            links.clear();
        }
        // A part is named after its first node, which never leaves it.
        IntPredicate wellConnected =
                part -> toTheRest[part] >= expected * totals[part] * (wholes[communities[part]] - totals[part]);
        boolean[] joined = new boolean[level.size];
        for (int node : Shuffle.of(level.size, random)) {
            workers.check();
            if (!joined[node] && wellConnected.test(node)) {
                totals[node] = 0;
                links.addNeighbours(level, node, parts);
                int best = best(
                        node, node, totals, part -> communities[part] == communities[node] && wellConnected.test(part));
                totals[best] += strengths[node];
                if (best != node) {
                    parts[node] = best;
                    joined[best] = true;
                    toTheRest[best] += toTheRest[node] - 2 * links.get(best);
                }
                links.clear();
            }
        }
        return parts;
    }

    private double[] totals(int[] groups, int count) {
        double[] totals = new double[count];
        for (int node = 0; node < level.size; node++) {
            totals[groups[node]] += strengths[node];
        }
        return totals;
    }

    /** Makes each part a node of the next level. The weight within a part lives on in its strength alone. */
    private void contract(int[] parts, int count) {
        int[] firstMembers = new int[count];
        int[] nextMembers = new int[level.size];
        Arrays.fill(firstMembers, -1);
        for (int node = level.size - 1; node >= 0; node--) {
            nextMembers[node] = firstMembers[parts[node]];
            firstMembers[parts[node]] = node;
        }
        int[] offsets = new int[count + 1];
        IntList targets = new IntList();
        double[] weights = new double[level.offsets[level.size]];
        for (int part = 0; part < count; part++) {
            workers.check();
            for (int node = firstMembers[part]; node >= 0; node = nextMembers[node]) {
                links.addNeighbours(level, node, parts);
            }
            for (int i = 0; i < links.keys.size; i++) {
                if (links.keys.values[i] != part) {
                    weights[targets.size] = links.get(links.keys.values[i]);
                    targets.add(links.keys.values[i]);
                }
            }
            links.clear();
            offsets[part + 1] = targets.size;
        }
        strengths = totals(parts, count);
        level = new Topology(offsets, targets.values, weights);
    }
}
