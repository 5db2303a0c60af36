package dev.hypha.tck;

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
import java.util.stream.Stream;

/**
 * The contents of the TCK's jar. Outlines are expanded to one scenario for each example, and tags are ignored.
 *
 * @param graphs the script that makes each named graph
 */
record Kit(List<Feature> features, Map<String, String> graphs) {
    record Feature(String name, List<Scenario> scenarios) {}

    record Scenario(String name, List<Step> steps) {}

    /** One line of a scenario, with the text block and the table under it; either may be empty. */
    record Step(String text, String block, List<List<String>> table) {}

    static Kit load() {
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
        return new Feature(stem(file), scenarios);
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
