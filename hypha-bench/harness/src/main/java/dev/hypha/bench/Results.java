package dev.hypha.bench;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One engine's figures, in a file that outlives the run. Each is saved as soon as it is known. */
final class Results {
    static final String LOAD = "load";
    static final String START = "start";
    static final String DISK = "disk";

    private final Path file;

    Results(Path directory, EngineKind engine) {
        file = directory.resolve(engine.id() + ".properties");
    }

    private Properties read() {
        Properties values = new Properties();
        if (Files.exists(file)) {
            try (Reader in = Files.newBufferedReader(file)) {
                values.load(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values;
    }

    private synchronized void change(Consumer<Properties> change) {
        Properties values = read();
        change.accept(values);
        try (Writer out = Files.newBufferedWriter(file)) {
            values.store(out, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** NaN if it has not been measured. */
    double figure(String name) {
        return Double.parseDouble(read().getProperty(name, "NaN"));
    }

    void putFigure(String name, double value) {
        change(values -> values.setProperty(name, Double.toString(value)));
    }

    @Nullable
    Outcome outcome(Query query) {
        String text = read().getProperty(query.key());
        return text == null ? null : Outcome.decode(text);
    }

    void putOutcome(Query query, Outcome outcome) {
        change(values -> values.setProperty(query.key(), outcome.encode()));
    }

    void forget(List<Query> queries) {
        change(values -> queries.forEach(query -> values.remove(query.key())));
    }
}
