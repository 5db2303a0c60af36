package dev.hypha.bench;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded vectors around some centres, queries from the same clusters, and their true neighbours by cosine. */
final class Clusters {
    static final int DIMENSIONS = 128;
    static final int NEIGHBOURS = 10;

    private static final int QUERIES = 500;

    /** How far points lie from their centre, if the centres lie 1 from the origin. */
    private static final double SPREAD = 0.5;

    final List<float[]> vectors;
    final List<float[]> queries;

    private final Random random = new Random(1);

    Clusters(int size, int clusters) {
        List<float[]> centres = around(List.of(new float[DIMENSIONS]), 1, clusters);
        vectors = around(centres, SPREAD, size);
        queries = around(centres, SPREAD, QUERIES);
    }

    private List<float[]> around(List<float[]> centres, double spread, int count) {
        return Stream.generate(() -> {
                    float[] point = centres.get(random.nextInt(centres.size())).clone();
                    for (int i = 0; i < point.length; i++) {
                        point[i] += (float) (spread * random.nextGaussian());
                    }
                    return point;
                })
                .limit(count)
                .toList();
    }

    /** For each query, the numbers of the nearest vectors among some. */
    List<Set<Long>> truth(IntPredicate among) {
        double[] lengths = vectors.stream()
                .mapToDouble(vector -> Math.sqrt(dot(vector, vector)))
                .toArray();
        return queries.parallelStream()
                .map(query -> {
                    double[] scores = new double[lengths.length];
                    PriorityQueue<Integer> best =
                            new PriorityQueue<>(Comparator.comparingDouble(number -> scores[number]));
                    IntStream.range(0, scores.length).filter(among).forEach(number -> {
                        scores[number] = dot(query, vectors.get(number)) / lengths[number];
                        if (best.size() < NEIGHBOURS || scores[number] > scores[best.element()]) {
                            best.add(number);
                        }
                        if (best.size() > NEIGHBOURS) {
                            best.remove();
                        }
                    });
                    return best.stream().map(Long::valueOf).collect(Collectors.toSet());
                })
                .toList();
    }

    private static double dot(float[] left, float[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += (double) left[i] * right[i];
        }
        return sum;
    }
}
