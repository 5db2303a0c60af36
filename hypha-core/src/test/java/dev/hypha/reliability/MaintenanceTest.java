package dev.hypha.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Import;
import dev.hypha.Settings;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening read-only, checking and backing up. */
class MaintenanceTest {
    private static final Settings READ_ONLY = Settings.defaults().withReadOnly(true);

    @TempDir
    Path root;

    private static Object count(Database db) {
        return db.query("MATCH (n:N) RETURN count(n)").stream()
                .toList()
                .getFirst()
                .get(0);
    }

    @Test
    void aReadOnlyDatabaseFollowsCommitsCheckpointsImportsAndRestarts() throws IOException {
        Path directory = root.resolve("db");
        Database writer = Hypha.open(directory);
        try (Database reader = Hypha.open(directory, READ_ONLY)) {
            writer.query("CREATE (:N {v: 1})");
            assertThat(count(reader)).isEqualTo(1L);
            writer.query("CREATE INDEX FOR (n:N) ON (n.v)");
            assertThat(reader.query("EXPLAIN MATCH (n:N {v: 1}) RETURN n")
                            .plan()
                            .orElseThrow())
                    .contains("Seek");
            writer.checkpoint();
            writer.query("CREATE (:N)");
            assertThat(count(reader)).isEqualTo(2L);
            writer.load(Import.files().file(Files.writeString(root.resolve("n.csv"), ":ID,:LABEL\na,N\n")));
            assertThat(count(reader)).isEqualTo(3L);
            writer.close();
            try (Database next = Hypha.open(directory)) {
                next.query("CREATE (:N)");
            }
            assertThat(count(reader)).isEqualTo(4L);
        }
    }

    @Test
    void aReadOnlyDatabaseChangesNothing() throws IOException {
        try (Database writer = Hypha.open(root)) {
            writer.query("CREATE (:N)");
        }
        Map<Path, String> before = contents(root);
        try (Database reader = Hypha.open(root, READ_ONLY)) {
            assertThatThrownBy(() -> reader.query("CREATE ()")).hasMessageContaining("opened read-only");
            assertThatThrownBy(() -> reader.write(tx -> tx.query("CREATE INDEX FOR (n:N) ON (n.v)")))
                    .hasMessageContaining("opened read-only");
            assertThatThrownBy(() -> reader.load(Import.files().file(root.resolve("n.csv"))))
                    .hasMessageContaining("opened read-only");
            reader.checkpoint();
            assertThat(reader.check()).isEmpty();
        }
        assertThat(contents(root)).isEqualTo(before);
        assertThatThrownBy(() -> Hypha.open(root.resolve("missing"), READ_ONLY))
                .hasMessageContaining("There is no database in");
        assertThat(root.resolve("missing")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "data-1", "log-2"})
    void aCheckFindsDamageThatCameAfterTheFirstRead(String name) throws IOException {
        try (Database db = Hypha.open(root)) {
            db.query("UNWIND range(1, 50) AS i CREATE (:N {text: 'some text ' + i})");
            db.checkpoint();
            db.query("CREATE (:N)");
            db.query("CREATE (:N)");
            assertThat(db.check()).isEmpty();
            try (RandomAccessFile file = new RandomAccessFile(root.resolve(name).toFile(), "rw")) {
                file.seek(44);
                int old = file.read();
                file.seek(44);
                file.write(~old);
            }
            assertThat(db.check()).singleElement().asString().contains(name + " is damaged at offset");
        }
    }

    @Test
    void aBackupStandsAlone() throws IOException {
        try (Database db = Hypha.inMemory()) {
            db.query("CREATE CONSTRAINT FOR (n:N) REQUIRE n.v IS UNIQUE");
            db.query("CREATE (:N {v: 1})-[:R]->(:N {v: 2})");
            db.backup(root.resolve("copy"));
            Map<Path, String> first = contents(root.resolve("copy"));
            assertThatThrownBy(() -> db.backup(root.resolve("copy"))).hasMessageContaining("missing or empty");
            assertThat(contents(root.resolve("copy"))).isEqualTo(first);
        }
        try (Database copy = Hypha.open(root.resolve("copy"))) {
            assertThat(count(copy)).isEqualTo(2L);
            assertThatThrownBy(() -> copy.query("CREATE (:N {v: 1})")).hasMessageContaining("already");
        }
    }

    @Test
    void aBackupDoesNotCopyDamage() throws IOException {
        Path directory = root.resolve("db");
        try (Database db = Hypha.open(directory)) {
            db.query("UNWIND range(1, 50) AS i CREATE (:N {text: 'some text ' + i})");
            db.checkpoint();
        }
        byte[] bytes = Files.readAllBytes(directory.resolve("data-1"));
        bytes[100] ^= 1;
        Files.write(directory.resolve("data-1"), bytes);
        try (Database db = Hypha.open(directory, READ_ONLY)) {
            assertThatThrownBy(() -> db.backup(root.resolve("copy")))
                    .hasMessageContaining("data-1 is damaged at offset");
        }
        assertThatThrownBy(() -> Hypha.open(root.resolve("copy"), READ_ONLY))
                .hasMessageContaining("There is no database");
    }

    private static Map<Path, String> contents(Path directory) throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                contents.put(file, HexFormat.of().formatHex(Files.readAllBytes(file)));
            }
        }
        return contents;
    }
}
