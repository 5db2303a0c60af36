package dev.hypha.bench;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The JVM that times Hypha under each {@link Condition}. They take turns with the usual set-up, query by query. Its
 * arguments are {@code DIRECTORY SCALE LARGE_DIRECTORY [QUERY_NUMBER]...}.
 */
final class ConditionWorker {
    private static final int ROUNDS = 5;

    private final Path scratch;
    private final double scale;
    private final Results results;
    private final Map<Condition, Database> databases = new EnumMap<>(Condition.class);
    private final Database usual;

    private ConditionWorker(Path directory, double scale, Path large) throws IOException {
        this.scratch = directory.resolve("scratch");
        this.scale = scale;
        this.results = new Results(directory, EngineKind.HYPHA);
        List<DataFile> files = DataFile.withSite(directory);
        usual = load("usual", files, Settings.defaults());
        databases.put(Condition.REORDERED, usual);
        databases.put(
                Condition.ONE_CORE, load("one-core", files, Settings.defaults().withThreads(1)));
        databases.put(Condition.LARGE, load("large", DataFile.in(large.resolve("csv")), Settings.defaults()));
        List<DataFile> social = DataFile.in(directory.resolve("csv"));
        Database written =
                Hypha.open(scratch.resolve("written"), Settings.defaults().withSync(false));
        MixedWrites.build(written, social);
        databases.put(Condition.WRITTEN, written);
        Database changed = load("changed", social, Settings.defaults());
        Set<String> before = Set.of(
                Objects.requireNonNull(scratch.resolve("changed").toFile().list()));
        MixedWrites.changeOnePercent(changed, social);
        if (!before.equals(Set.of(
                Objects.requireNonNull(scratch.resolve("changed").toFile().list())))) {
            System.err.println("At this scale the changes have started a checkpoint");
        }
        databases.put(Condition.CHANGED, changed);
    }

    static void main(String[] arguments) throws IOException {
        ConditionWorker worker =
                new ConditionWorker(Path.of(arguments[0]), Double.parseDouble(arguments[1]), Path.of(arguments[2]));
        List<Query> all = Query.all();
        Arrays.stream(arguments).skip(3).forEach(number -> worker.measure(all.get(Integer.parseInt(number))));
    }

    private Database load(String name, List<DataFile> files, Settings settings) {
        new HyphaEngine().load(files, scratch.resolve(name));
        return Hypha.open(scratch.resolve(name), settings);
    }

    private void measure(Query query) {
        Trial baseline = new Trial(HyphaEngine.session(usual), query.text(EngineKind.HYPHA), query, scale, () -> {});
        Outcome expected = baseline.run();
        Map<Condition, Trial> trials = new EnumMap<>(Condition.class);
        Map<Condition, Double> shares = new EnumMap<>(Condition.class);
        for (Condition condition : Condition.values()) {
            if (condition.appliesTo(query)) {
                Trial trial = trial(condition, query);
                Outcome found = trial.run();
                if (condition != Condition.CHANGED && condition != Condition.LARGE && !found.agreesWith(expected)) {
                    throw new IllegalStateException(query.title() + " has another answer under " + condition.title);
                }
                trials.put(condition, trial);
                shares.put(condition, condition == Condition.LARGE ? growth(query, expected, found) : 1);
            }
        }
        double best = Double.MAX_VALUE;
        Map<Condition, Double> times = new EnumMap<>(Condition.class);
        for (int round = 0; round < ROUNDS; round++) {
            best = Math.min(best, baseline.sample());
            trials.forEach((condition, trial) -> times.merge(condition, trial.sample(), Math::min));
        }
        for (Map.Entry<Condition, Double> time : times.entrySet()) {
            results.putFigure(
                    time.getKey().figure(query), time.getValue() / best / shares.getOrDefault(time.getKey(), 1.0));
        }
    }

    private Trial trial(Condition condition, Query query) {
        String text = condition == Condition.REORDERED ? query.reordered() : query.text(EngineKind.HYPHA);
        return new Trial(
                HyphaEngine.session(Objects.requireNonNull(databases.get(condition))),
                Objects.requireNonNull(text),
                query,
                condition == Condition.LARGE ? scale * Condition.LARGE_FACTOR : scale,
                () -> {});
    }

    /** How many times as many rows match in the large graph. A pattern's answer is their number. */
    private static double growth(Query query, Outcome small, Outcome large) {
        return query.group().equals("pattern")
                ? Double.parseDouble(large.note()) / Double.parseDouble(small.note())
                : Condition.isAnalytic(query) ? Condition.LARGE_FACTOR : 1;
    }
}
