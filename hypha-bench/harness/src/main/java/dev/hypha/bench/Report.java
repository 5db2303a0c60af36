package dev.hypha.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the engines' answers, and sets out their times as Markdown. */
final class Report {
    private final Map<EngineKind, Results> engines = new EnumMap<>(EngineKind.class);
    private final List<EngineKind> peers;
    private final StringBuilder text = new StringBuilder();
    private final List<String> notes = new ArrayList<>();

    /** For each group and each column of ratios, the ratios that could be worked out. */
    private final Map<String, Map<Integer, List<Double>>> ratios = new LinkedHashMap<>();

    private final Map<Query, Double> toBestPeer = new LinkedHashMap<>();
    private boolean hyphaIsRight = true;

    Report(Path directory, Collection<EngineKind> shown, List<Query> queries) {
        shown.forEach(engine -> engines.put(engine, new Results(directory, engine)));
        peers = engines.keySet().stream()
                .filter(engine -> engine != EngineKind.HYPHA)
                .toList();
        text.append("Times are mean milliseconds. A ratio says how many times as fast as a peer Hypha is.\n\n");
        List<String> titles = new ArrayList<>(List.of(EngineKind.HYPHA.title));
        peers.forEach(peer -> titles.add(peer.title));
        titles.addAll(ratioTitles());
        text.append(Table.header("Query", titles));
        queries.forEach(this::addQuery);
        addFigure("bulk load, with key indexes", Results.LOAD);
        addFigure("new process, open, one lookup", Results.START);
        addFigure("size on disk, MB", Results.DISK);
        text.append('\n');
        text.append(Table.header("Geometric mean", ratioTitles()));
        ratios.forEach((group, columns) -> addMeans(
                group,
                columns,
                queries.stream().filter(query -> query.group().equals(group)).count()));
        text.append('\n');
        notes.forEach(note -> text.append("- ").append(note).append('\n'));
    }

    String text() {
        return text.toString();
    }

    String chart() {
        return Chart.of(toBestPeer);
    }

    /** Whether Hypha answered every query that it ran, and was never outvoted. */
    boolean hyphaIsRight() {
        return hyphaIsRight;
    }

    private List<String> ratioTitles() {
        return Stream.concat(peers.stream().map(peer -> "× " + peer.title), Stream.of("× best peer"))
                .toList();
    }

    private void addQuery(Query query) {
        Map<EngineKind, Outcome> outcomes = new EnumMap<>(EngineKind.class);
        engines.forEach((engine, results) -> {
            Outcome outcome = results.outcome(query);
            if (outcome != null) {
                outcomes.put(engine, outcome);
            }
        });
        Outcome believed = mostAgreedWith(outcomes.values());
        Map<EngineKind, Double> times = new EnumMap<>(EngineKind.class);
        Map<EngineKind, String> faults = new EnumMap<>(EngineKind.class);
        outcomes.forEach((engine, outcome) -> {
            if (outcome.agreesWith(believed)) {
                times.put(engine, outcome.milliseconds());
            } else {
                faults.put(engine, describeFault(query, engine, outcome, believed));
            }
        });
        if (times.keySet().equals(Set.of(EngineKind.HYPHA))) {
            notes.add(query.title() + ": no peer has confirmed Hypha's answer, " + believed.note());
        }
        hyphaIsRight &= !faults.containsKey(EngineKind.HYPHA);
        List<Double> found = addRow(query.title(), times, faults);
        if (!found.getLast().isNaN()) {
            toBestPeer.put(query, found.getLast());
        }
        Map<Integer, List<Double>> columns = ratios.computeIfAbsent(query.group(), _ -> new HashMap<>());
        for (int column = 0; column < found.size(); column++) {
            if (!found.get(column).isNaN()) {
                columns.computeIfAbsent(column, _ -> new ArrayList<>()).add(found.get(column));
            }
        }
    }

    private static Outcome mostAgreedWith(Collection<Outcome> outcomes) {
        Outcome best = Outcome.failure("");
        for (Outcome outcome : outcomes) {
            if (outcomes.stream().filter(outcome::agreesWith).count()
                    > outcomes.stream().filter(best::agreesWith).count()) {
                best = outcome;
            }
        }
        return best;
    }

    private String describeFault(Query query, EngineKind engine, Outcome outcome, Outcome believed) {
        if (outcome.succeeded()) {
            notes.add(query.title() + ": " + engine.title + " is wrong. Its first answer starts " + outcome.note()
                    + ", and the accepted one starts " + believed.note());
            return "wrong";
        } else if (outcome.note().equals(Outcome.TIMEOUT)) {
            return Outcome.TIMEOUT;
        }
        notes.add(query.title() + ": " + engine.title + " failed: " + outcome.note());
        return "failed";
    }

    private void addFigure(String title, String name) {
        Map<EngineKind, Double> figures = new EnumMap<>(EngineKind.class);
        engines.forEach((engine, results) -> figures.put(engine, results.figure(name)));
        addRow(title, figures, Map.of());
    }

    /** Returns the row's ratios, with NaN where either engine has no figure. */
    private List<Double> addRow(String title, Map<EngineKind, Double> figures, Map<EngineKind, String> faults) {
        double own = figures.getOrDefault(EngineKind.HYPHA, Double.NaN);
        List<String> cells = new ArrayList<>(List.of(faults.getOrDefault(EngineKind.HYPHA, Table.number(own))));
        List<Double> found = new ArrayList<>();
        for (EngineKind peer : peers) {
            double theirs = figures.getOrDefault(peer, Double.NaN);
            cells.add(faults.getOrDefault(peer, Table.number(theirs)));
            found.add(theirs / own);
        }
        found.add(found.stream()
                .filter(ratio -> !ratio.isNaN())
                .min(Comparator.naturalOrder())
                .orElse(Double.NaN));
        found.forEach(ratio -> cells.add(Table.number(ratio)));
        text.append(Table.row(title, cells));
        return found;
    }

    private void addMeans(String group, Map<Integer, List<Double>> columns, long queries) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column <= peers.size(); column++) {
            List<Double> found = columns.getOrDefault(column, List.of());
            String mean = Table.number(Table.mean(found.stream().mapToDouble(Double::doubleValue)));
            cells.add(
                    found.isEmpty() || found.size() == queries
                            ? mean
                            : mean + " (" + found.size() + " of " + queries + ")");
        }
        text.append(Table.row(group, cells));
    }
}
