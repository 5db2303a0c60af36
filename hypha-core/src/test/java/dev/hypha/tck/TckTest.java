package dev.hypha.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.hypha.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class TckTest {
    private static final Kit KIT = Kit.load();

    @TempDir
    Path directory;

    @Test
    void findsEveryScenario() {
        assertThat(KIT.features().stream()
                        .mapToInt(feature -> feature.scenarios().size())
                        .sum())
                .isEqualTo(3897);
    }

    @TestFactory
    Stream<DynamicNode> passes() {
        String names = System.getProperty("tck.feature", ".*");
        List<Kit.Feature> features = KIT.features().stream()
                .filter(feature -> feature.name().matches(names))
                .toList();
        assertThat(features).as("the features that match %s", names).isNotEmpty();
        String only = System.getProperty("tck.setup");
        return (only == null ? Stream.of(Setup.values()) : Stream.of(Setup.valueOf(only.toUpperCase(Locale.ROOT))))
                .map(setup -> dynamicContainer(
                        setup.name(),
                        features.stream().map(feature -> dynamicTest(feature.name(), () -> run(feature, setup)))));
    }

    private void run(Kit.Feature feature, Setup setup) {
        List<AssertionError> failures = IntStream.range(0, feature.scenarios().size())
                .parallel()
                .mapToObj(index -> failureOf(feature.scenarios().get(index), setup, directory.resolve("graph" + index)))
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

    private static Optional<AssertionError> failureOf(Kit.Scenario scenario, Setup setup, Path directory) {
        ScenarioRun run = new ScenarioRun(KIT, new GraphUnderTest(setup, directory));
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
}
