package dev.hypha.core.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.cypher.error.CypherException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvRecordsTest {
    @TempDir
    Path directory;

    private CsvRecords open(String text) throws IOException {
        return CsvRecords.open(Files.writeString(directory.resolve("file.csv"), text), "file.csv", ',', false, _ -> {});
    }

    @Test
    void tellsNullFromEmpty() throws IOException {
        try (CsvRecords records = open("\uFEFFa,,\"\"\r\n\r\n\"two\nlines\",\"say \"\"hi\"\"\"\n#last,😀")) {
            assertThat(records.next()).containsExactly("a", null, "");
            assertThat(records.next()).containsExactly("two\nlines", "say \"hi\"");
            assertThat(records.next()).containsExactly("#last", "😀");
            assertThat(records.next()).isNull();
            assertThat(records.next()).isNull();
        }
    }

    @Test
    void reportsAQuoteThatIsNeverClosed() throws IOException {
        try (CsvRecords records = open("a\n\"b\nc\n")) {
            assertThat(records.next()).containsExactly("a");
            assertThatThrownBy(records::next)
                    .isInstanceOf(CypherException.class)
                    .hasMessageContainingAll("line 2", "never closed");
        }
    }

    @Test
    void reportsAMissingFile() {
        assertThatThrownBy(() -> CsvRecords.open(directory.resolve("absent.csv"), "absent.csv", ',', false, _ -> {}))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining("no such file");
    }
}
