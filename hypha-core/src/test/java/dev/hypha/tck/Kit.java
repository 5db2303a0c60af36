package dev.hypha.tck;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The contents of the TCK's jar. Outlines are expanded to one scenario for each example, and tags are ignored.
 *
 * @param graphs the script that makes each named graph
 */
public record Kit(List<Feature> features, Map<String, String> graphs) {
    /** {@code path} is such as {@code clauses/match/Match1.feature}. */
    public record Feature(String name, String path, List<Scenario> scenarios) {}

    /** One scenario, or one example of an outline. */
    public record Scenario(String name, List<Step> steps) {}

    /** One line of a scenario, with the text block and the table under it; either may be empty. */
    public record Step(String text, String block, List<List<String>> table) {}

    public static Kit load() {
        try (FileSystem jar = FileSystems.newFileSystem(jarPath())) {
            List<Feature> features = new ArrayList<>();
            for (Path file : find(jar.getPath("features"), ".feature")) {
                features.add(feature(file));
            }
            Map<String, String> graphs = new HashMap<>();
            for (Path file : find(jar.getPath("graphs"), ".cypher")) {
                graphs.put(stem(file), Files.readString(file));
            }
            return new Kit(features, graphs);
        } catch (IOException | URISyntaxException unreadable) {
            throw new IllegalStateException("Cannot read the TCK's jar", unreadable);
        }
    }

    /** The features whose names match the system property {@code tck.feature}, or all of them. */
    public List<Feature> chosen() {
        String names = System.getProperty("tck.feature", ".*");
        List<Feature> chosen = features.stream()
                .filter(feature -> feature.name().matches(names))
                .toList();
        assertThat(chosen).as("the features that match %s", names).isNotEmpty();
        return chosen;
    }

    /** Runs a feature's scenarios, several at a time and each on the subject for its position. Reports every failure. */
    public void run(Feature feature, String setup, IntFunction<Subject> subjects) {
        List<AssertionError> failures = IntStream.range(0, feature.scenarios().size())
                .parallel()
                .mapToObj(index -> failureOf(feature.scenarios().get(index), subjects.apply(index)))
                .flatMap(Optional::stream)
                .toList();
        if (!failures.isEmpty()) {
            String summary = "%s under %s: %d of %d scenarios failed%n"
                    .formatted(
                            feature.name(),
                            setup,
                            failures.size(),
                            feature.scenarios().size());
            throw new AssertionError(
                    failures.stream().map(Throwable::getMessage).collect(Collectors.joining("\n", summary, "")),
                    failures.getFirst().getCause());
        }
    }

    private Optional<AssertionError> failureOf(Scenario scenario, Subject subject) {
        ScenarioRun run = new ScenarioRun(this, new GraphUnderTest(subject));
        try (run) {
            scenario.steps().forEach(run::perform);
            return Optional.empty();
        } catch (AssertionError | RuntimeException failure) {
            String reason =
                    failure instanceof AssertionError ? String.valueOf(failure.getMessage()) : failure.toString();
            return Optional.of(
                    new AssertionError(scenario.name() + "\n" + run.lastQuery().indent(4) + reason.indent(2), failure));
        }
    }

    private static Path jarPath() throws IOException, URISyntaxException {
        URL known = Objects.requireNonNull(Kit.class.getResource("/features/clauses/match/Match1.feature"));
        return Path.of(
                ((JarURLConnection) known.openConnection()).getJarFileURL().toURI());
    }

    private static List<Path> find(Path root, String extension) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }

    private static String stem(Path file) {
        String name = file.getFileName().toString();
        return name.substring(0, name.lastIndexOf('.'));
    }

    private static Feature feature(Path file) throws IOException {
        GherkinParser parser = GherkinParser.builder()
                .includeSource(false)
                .includeGherkinDocument(false)
                .build();
        List<Scenario> scenarios = new ArrayList<>();
        for (Envelope envelope :
                parser.parse(file.toString(), Files.readAllBytes(file)).toList()) {
            Pickle pickle =
                    envelope.getPickle().orElseThrow(() -> new IOException(file + ": " + envelope.getParseError()));
            scenarios.add(new Scenario(
                    pickle.getName(), pickle.getSteps().stream().map(Kit::step).toList()));
        }
        return new Feature(stem(file), file.subpath(1, file.getNameCount()).toString(), scenarios);
    }

    private static Step step(PickleStep step) {
        String block = step.getArgument()
                .flatMap(PickleStepArgument::getDocString)
                .map(PickleDocString::getContent)
                .orElse("");
        List<List<String>> table = step.getArgument().flatMap(PickleStepArgument::getDataTable).stream()
                .flatMap(rows -> rows.getRows().stream())
                .map(row ->
                        row.getCells().stream().map(PickleTableCell::getValue).toList())
                .toList();
        return new Step(step.getText().strip(), block, table);
    }
}
