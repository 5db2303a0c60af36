package dev.hypha.cli;

import dev.hypha.core.load.TextFiles;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/** Makes a file or a directory that appears only once it is complete, and never takes the place of another's data. */
final class NewFiles {
    private NewFiles() {}

    interface Content<T> {
        void writeTo(T target) throws IOException;
    }

    static void file(Path target, Content<Writer> content) {
        create(target, false, partial -> {
            try (OutputStream file = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
                    OutputStream bytes =
                            target.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
                                    ? new GZIPOutputStream(file)
                                    : file;
                    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
        });
    }

    /** The target may be an empty directory. */
    static void directory(Path target, Content<Path> content) {
        String[] held = target.toFile().list();
        create(target, held != null && held.length == 0, partial -> content.writeTo(Files.createDirectory(partial)));
    }

    private static void create(Path target, boolean isEmptyDirectory, Content<Path> content) {
        if (!isEmptyDirectory && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new CommandFailure(target + " exists already. Remove it, or choose another name");
        }
        String name = ".hypha-" + ProcessHandle.current().pid() + ".partial";
        Path partial = isEmptyDirectory
                ? target.resolve(name)
                : target.toAbsolutePath().resolveSibling(name);
        try {
            Files.createDirectories(Objects.requireNonNull(partial.getParent()));
            content.writeTo(partial);
            if (isEmptyDirectory) {
                for (File file : within(partial)) {
                    Files.move(file.toPath(), target.resolve(file.getName()));
                }
            } else {
                Files.move(partial, target);
            }
        } catch (IOException e) {
            throw unwritten(target, e);
        } catch (UncheckedIOException e) {
            throw unwritten(target, Objects.requireNonNull(e.getCause()));
        } finally {
            for (File file : within(partial)) {
                file.delete();
            }
            partial.toFile().delete();
        }
    }

    private static File[] within(Path directory) {
        return Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0]);
    }

    static CommandFailure unwritten(Path target, IOException cause) {
        return new CommandFailure("Cannot write " + target + ": " + TextFiles.explain(cause), cause);
    }
}
