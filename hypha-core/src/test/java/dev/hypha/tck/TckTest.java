package dev.hypha.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.hypha.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
        List<Kit.Feature> features = KIT.chosen();
        String only = System.getProperty("tck.setup");
        return (only == null ? Stream.of(Setup.values()) : Stream.of(Setup.valueOf(only.toUpperCase(Locale.ROOT))))
                .map(setup -> dynamicContainer(
                        setup.name(),
                        features.stream().map(feature -> dynamicTest(feature.name(), () -> run(feature, setup)))));
    }

    private void run(Kit.Feature feature, Setup setup) {
        KIT.run(feature, setup.name(), index -> setup.open(directory.resolve("graph" + index)));
    }
}
