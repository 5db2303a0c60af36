package dev.hypha.core.load;

import dev.hypha.core.hosting.Host;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds what LOAD CSV names, and refuses what lies outside the import directory or the server's allowance. */
public final class CsvLocations {
    private CsvLocations() {}

    /** A file to read, and the name by which the user knows it. */
    public record Located(Path file, String name) {}

    /** With a {@code host}, its directory takes the place of {@code ownDirectory}. */
    public static Located find(String location, Path ownDirectory, @Nullable Host host, Execution execution) {
        try {
            if (location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*") && !location.startsWith("file:")) {
                if (host == null) {
                    throw refusal(location, "only local files can be loaded");
                }
                Path copy = host.download(location, execution::check);
                execution.onClose(() -> copy.toFile().delete());
                return new Located(copy, location);
            }
            Path allowed = host == null ? ownDirectory : host.importDirectory();
            if (allowed == null) {
                throw refusal(location, "this server reads no files. Start it with --import-dir");
            }
            Path directory = allowed.toAbsolutePath().normalize();
            Path file = under(directory, location);
            if (host != null && !file.toRealPath().startsWith(directory.toRealPath())) {
                throw refusal(location, "it is a link that leads out of the import directory");
            }
            return new Located(file, file.toString());
        } catch (IOException e) {
            throw refusal(location, TextFiles.explain(e));
        } catch (IllegalArgumentException e) {
            throw refusal(location, String.valueOf(e.getMessage()));
        }
    }

    /** A path is taken as it is if that leads under the directory, and otherwise as relative to it. */
    private static Path under(Path directory, String location) {
        String name = location.startsWith("file:")
                ? URLDecoder.decode(
                        location.replaceFirst("^file:(//)?", "").replace("+", "%2B"), StandardCharsets.UTF_8)
                : location;
        Path literal =
                directory.resolve(name.replaceFirst("^/(?=[A-Za-z]:)", "")).normalize();
        Path relative = directory.resolve(name.replaceFirst("^/+", "")).normalize();
        Path file = literal.startsWith(directory) && Files.exists(literal) ? literal : relative;
        if (!file.startsWith(directory) || !Files.exists(file)) {
            throw refusal(location, "there is no such file under the import directory " + directory);
        }
        return file;
    }

    private static CypherException refusal(String location, String reason) {
        return new CypherException(ErrorCode.EXTERNAL_RESOURCE_FAILED, "Cannot load " + location + ": " + reason);
    }
}
