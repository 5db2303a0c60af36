package dev.hypha.bench;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one query on one engine: first for its answers, then until its time settles, and then for the time. */
final class Trial {
    private static final long MILLISECOND = 1_000_000;

    /** A query that takes longer than this runs once. It also bounds the warm-up, which for a quick query may be twice as long. */
    private static final long SLOW = 5_000 * MILLISECOND;

    private static final long WINDOW = 200 * MILLISECOND;
    private static final long MEASURED = 500 * MILLISECOND;

    /** Times have settled when this many windows in a row gain less than 5%, with the JIT compiler mostly idle. */
    private static final int SETTLED_WINDOWS = 3;

    private static final int CHECKED_READS = 20;
    private static final int CHECKED_WRITES = 5;
    private static final int NOTE_LENGTH = 100;

    private final Engine.Session session;
    private final Query query;
    private final String text;
    private final List<String> names;
    private final Engine.Statement statement;
    private final Engine.@Nullable Statement before;
    private final Parameters parameters;
    private final Runnable heartbeat;

    /** Gives the rows of timed executions somewhere to go, so that the compiler cannot skip making them. */
    @Nullable
    Object lastRow;

    /** @param heartbeat called before each execution */
    Trial(Engine.Session session, String text, Query query, double scale, Runnable heartbeat) {
        this.session = session;
        this.query = query;
        this.text = text;
        String preparation = query.before();
        this.before = preparation == null ? null : session.prepare(preparation, true);
        this.names = Parameters.namesIn(text);
        this.statement = session.prepare(text, query.check() != null);
        this.parameters = new Parameters(query, scale);
        this.heartbeat = heartbeat;
    }

    Outcome run() {
        int wanted = query.check() != null ? CHECKED_WRITES : CHECKED_READS;
        List<String> answers = new ArrayList<>();
        String note = "";
        long spent = 0;
        while (answers.size() < (names.isEmpty() ? 1 : wanted) && spent < SLOW) {
            List<@Nullable Object[]> rows = new ArrayList<>();
            spent += execute(rows::add);
            String answer = answer(rows);
            note = answers.isEmpty() ? answer.substring(0, Math.min(answer.length(), NOTE_LENGTH)) : note;
            answers.add(UUID.nameUUIDFromBytes(answer.getBytes(StandardCharsets.UTF_8))
                    .toString());
        }
        if (answers.size() == 1 && spent >= SLOW) {
            return new Outcome((double) spent / MILLISECOND, answers, note);
        }
        warmUp(spent);
        parameters.restart();
        return new Outcome(meanOver(MEASURED) / MILLISECOND, answers, note);
    }

    /** After {@link #run}, the mean time over one more short window. */
    double sample() {
        parameters.restart();
        return meanOver(WINDOW / 2);
    }

    private String answer(List<@Nullable Object[]> rows) {
        String check = query.check();
        if (check != null) {
            session.prepare(check, false).execute(parameters.current(Parameters.namesIn(check)), rows::add);
        }
        return answer(text, rows);
    }

    static String answer(String text, List<@Nullable Object[]> rows) {
        Stream<String> lines =
                rows.stream().map(row -> Arrays.stream(row).map(Trial::spell).collect(Collectors.joining(", ")));
        return (text.contains("ORDER BY") ? lines : lines.sorted()).collect(Collectors.joining("; "));
    }

    /** Engines give the same number in different Java types. */
    private static String spell(@Nullable Object value) {
        return switch (value) {
            case Number number ->
                new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
            case String string -> "'" + string + "'";
            case null, default -> String.valueOf(value);
        };
    }

    private void warmUp(long spent) {
        long deadline = System.nanoTime() + (spent < SLOW / 5 ? 2 * SLOW : SLOW) - spent;
        double best = Double.POSITIVE_INFINITY;
        int steady = 0;
        while (steady < SETTLED_WINDOWS && System.nanoTime() + (Double.isInfinite(best) ? 0 : best) < deadline) {
            long compiled = compilingTime();
            double mean = meanOver(WINDOW);
            boolean compiling = compilingTime() - compiled > Math.max(WINDOW, (long) mean) / 4;
            steady = compiling || mean < 0.95 * best ? 0 : steady + 1;
            best = Math.min(best, mean);
        }
    }

    private static long compilingTime() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() * MILLISECOND;
    }

    private double meanOver(long nanoseconds) {
        long spent = 0;
        long executions = 0;
        for (; spent < nanoseconds; executions++) {
            spent += execute(row -> lastRow = row);
        }
        return (double) spent / executions;
    }

    private long execute(Engine.Rows rows) {
        parameters.advance();
        Map<String, Object> values = parameters.current(names);
        if (before != null) {
            before.execute(parameters.current(Parameters.namesIn(Objects.requireNonNull(query.before()))), _ -> {});
        }
        heartbeat.run();
        long start = System.nanoTime();
        statement.execute(values, rows);
        return System.nanoTime() - start;
    }
}
