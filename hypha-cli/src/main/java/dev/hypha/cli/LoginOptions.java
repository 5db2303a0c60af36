package dev.hypha.cli;

import dev.hypha.core.load.TextFiles;
import dev.hypha.server.options.Password;
import dev.hypha.server.options.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds a server's password, or makes one. No option takes it, since other users can see a process's arguments. */
final class LoginOptions {
    private static final String VARIABLE = "HYPHA_PASSWORD";
    private static final String FILE = "password-hash";

    @Option(names = "--no-auth", description = "Let in everyone on this machine. Only on loopback.")
    boolean disabled;

    @Option(names = "--user", paramLabel = "NAME", description = "Default: neo4j.")
    String user = "neo4j";

    @Option(
            names = "--password-hash",
            paramLabel = "FILE",
            description = "Where a generated password's hash is kept. Default: in the database's directory.")
    @Nullable
    Path hashFile;

    /**
     * Sets the user and the password, and says how to log in.
     *
     * @param directory null for a database that has none
     */
    String apply(ServerOptions options, @Nullable Path directory, boolean readOnly, Terminal terminal) {
        options.user = user;
        String given = System.getenv(VARIABLE);
        if (disabled) {
            return "none needed";
        } else if (given != null) {
            if (given.isEmpty()) {
                throw new CommandFailure(VARIABLE + " is empty. Unset it to have a password generated");
            }
            options.password = Password.of(given);
            return user + ", with the password in " + VARIABLE;
        }
        Path file = hashFile != null ? hashFile : directory == null ? null : directory.resolve(FILE);
        try {
            if (file != null && Files.exists(file)) {
                options.password = Password.read(file);
                return user + ", with the password of the first start. For a new one, delete " + file;
            }
            String generated = Password.generate();
            boolean kept = file != null && (hashFile != null || !readOnly);
            if (file != null && kept) {
                Password.store(generated, file);
            }
            // At once, so that it is not lost if the server then fails to start.
            terminal.err().println("The password is " + generated);
            options.password = Password.of(generated);
            return user + ", with the password above. "
                    + (kept ? "It is not shown again" : "It lasts for this run; --password-hash keeps one");
        } catch (IOException e) {
            throw new CommandFailure("Cannot use " + file + ": " + TextFiles.explain(e), e);
        }
    }
}
