package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Row;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/**
 * Sorts, deduplicates and groups far more rows than a real heap holds, with the default settings.
 * {@code -Dhypha.rows=50000000 -Dhypha.heap=256m} is the full size.
 */
class SmallHeapTest {
    /** It is prime, so multiplying by it shuffles the numbers below any count that it does not divide. */
    private static final long SHUFFLE = 1_000_003;

    @Test
    void givesRightAnswers() throws Exception {
        Process child = Child.start(
                SmallHeapTest.class, System.getProperty("hypha.heap", "32m"), Long.getLong("hypha.rows", 2_000_000));
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        System.out.print(output);
        assertThat(child.waitFor()).as(output).isZero();
    }

    public static void main(String[] arguments) {
        long rows = Long.parseLong(arguments[0]);
        long half = rows / 2;
        String numbers = "UNWIND range(0, " + (rows - 1) + ") AS i WITH i, i * " + SHUFFLE + " % " + rows + " AS k ";
        try (Database db = Hypha.inMemory()) {
            expect(db, numbers, "RETURN k ORDER BY k", rows, List::of);
            expect(db, numbers, "RETURN DISTINCT k", rows, n -> List.of(n * SHUFFLE % rows));
            expect(
                    db,
                    numbers,
                    "RETURN k % " + half + ", count(*), sum(i)",
                    half,
                    n -> List.of(n * SHUFFLE % half, 2L, 2 * n + half));
            expect(db, numbers, "RETURN count(DISTINCT 'key ' + k % " + half + ")", 1, _ -> List.of(half));
        }
    }

    private static void expect(
            Database db, String numbers, String query, long count, LongFunction<List<Long>> expected) {
        long began = System.nanoTime();
        long seen = 0;
        for (Row row : db.query(numbers + query)) {
            if (!row.values().equals(expected.apply(seen++))) {
                throw new AssertionError("Row " + seen + " of " + query + " is " + row.values());
            }
        }
        assertThat(seen).isEqualTo(count);
        System.out.printf("%s: %d rows in %.1f s%n", query, seen, (double) (System.nanoTime() - began) / 1e9);
    }
}
