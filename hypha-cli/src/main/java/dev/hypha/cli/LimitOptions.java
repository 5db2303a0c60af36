package dev.hypha.cli;

import dev.hypha.Settings;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the statements of a command may do and use. */
final class LimitOptions {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,7}) ?([mg])i?b?");

    @Option(names = "--read-only", description = "Refuse writes. Another process may have the database open.")
    boolean readOnly;

    @Option(
            names = "--memory-limit",
            paramLabel = "SIZE",
            description = "For one statement, such as 500m or 4g. Default: half of the heap.")
    @Nullable
    String memory;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For one statement. Default: none.")
    double seconds;

    @Option(
            names = "--spill-dir",
            paramLabel = "DIR",
            description = "For rows that exceed the memory limit. Default: the temporary directory.")
    @Nullable
    String spillDirectory;

    Settings settings() {
        if (!(seconds >= 0)) {
            throw new CommandFailure("--time-limit takes a number of seconds that is not negative");
        }
        Settings settings = Settings.defaults().withReadOnly(readOnly).withTimeLimit(Duration.ofMillis((long)
                Math.ceil(seconds * 1000)));
        settings = spillDirectory == null ? settings : settings.withSpillDirectory(Databases.path(spillDirectory));
        return memory == null ? settings : settings.withMemoryLimit(bytes(memory));
    }

    private static long bytes(String size) {
        Matcher parts = SIZE.matcher(size);
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            throw new CommandFailure(
                    "--memory-limit takes megabytes or gigabytes, such as 500m or 4g, not '" + size + "'");
        }
        return Long.parseLong(parts.group(1)) << (parts.group(2).equalsIgnoreCase("m") ? 20 : 30);
    }
}
