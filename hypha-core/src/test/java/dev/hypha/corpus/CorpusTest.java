package dev.hypha.corpus;

import dev.hypha.Setup;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CorpusTest {
    @TempDir
    Path directory;

    @TestFactory
    Stream<DynamicTest> passesUnderEverySetup() throws IOException, URISyntaxException {
        return Corpus.cases().stream()
                .map(each -> DynamicTest.dynamicTest(each.name(), () -> {
                    for (Setup setup : Setup.values()) {
                        each.run(setup.open(directory.resolve("graph")), setup.name(), setup == Setup.DEFAULT);
                    }
                }));
    }
}
