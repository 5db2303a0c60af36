package dev.hypha.cypher.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hypha.cypher.value.FloatList;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tests' JVM lets the Vector API be loaded, as the command line's does. */
class LoopsTest {
    @Test
    void theVectorApiIsFound() {
        assertThat(SimdSupport.isAvailable()).isTrue();
    }

    @Test
    void simdAgreesWithPlainLoopsAndTheDefinitionAtEveryLength() {
        Random random = new Random(1);
        for (int length = 1; length < 70; length++) {
            double[] a = random.doubles(length, -1, 1).toArray();
            double[] b = random.doubles(length, -1, 1).toArray();
            double squared = dot(a, a) + dot(b, b) - 2 * dot(a, b);
            assertThat(Loops.BEST.cosine(a, b))
                    .isEqualTo(Loops.PLAIN.cosine(a, b))
                    .isCloseTo(dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)), within(1e-12));
            assertThat(Loops.BEST.squaredDistance(a, b))
                    .isEqualTo(Loops.PLAIN.squaredDistance(a, b))
                    .isCloseTo(squared, within(1e-12));

            ByteBuffer bytes = ByteBuffer.allocate(3 + length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bytes.position(3).asFloatBuffer().put(FloatList.of(b).floats());
            for (Loops loops : List.of(Loops.BEST, Loops.PLAIN)) {
                assertThat((double) loops.squaredDistance(
                                FloatList.of(a).floats(), MemorySegment.ofArray(bytes.array()), 3))
                        .isCloseTo(squared, within(1e-4));
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
