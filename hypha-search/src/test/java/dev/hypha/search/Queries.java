package dev.hypha.search;

import dev.hypha.Result;
import dev.hypha.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the tests share. */
final class Queries {
    private Queries() {}

    static List<Object> column(Result result) {
        return result.stream().map(row -> row.get(0)).toList();
    }

    static List<List<Object>> rows(Result result) {
        return result.stream().map(Row::values).toList();
    }

    static void copy(Path database, Path target) throws IOException {
        Files.createDirectories(target);
        try (Stream<Path> files = Files.list(database)) {
            for (Path file : files.filter(each -> !each.endsWith("hypha.lock")).toList()) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
    }
}
