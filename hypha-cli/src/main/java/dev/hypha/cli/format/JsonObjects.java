package dev.hypha.cli.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.hypha.core.load.Document;
import dev.hypha.core.load.SourceFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The objects of a JSON file: one on each line or, with no way to carry on after a fault, in an array or spread out. */
final class JsonObjects {
    private static final int PROBED_LINES = 2;

    private final SourceFile file;
    private final boolean byLine;

    /** Takes an object, and says whether to go on. It throws {@link IllegalArgumentException} to reject it. */
    interface Receiver {
        boolean accept(long line, Map<?, ?> object);
    }

    JsonObjects(SourceFile file) throws IOException {
        this.file = file;
        this.byLine = hasObjectsOnLines();
    }

    private boolean hasObjectsOnLines() throws IOException {
        try (BufferedReader lines = new BufferedReader(file.text())) {
            int first = lines.read();
            while (Character.isWhitespace(first)) {
                first = lines.read();
            }
            String line = first == '{' ? "{" + lines.readLine() : null;
            for (int probed = 0; line != null && probed < PROBED_LINES; probed++, line = lines.readLine()) {
                if (line.startsWith("{") && line.stripTrailing().endsWith("}")) {
                    return true;
                }
            }
            return false;
        }
    }

    /** {@code wanted} may spare the parsing of a line. */
    void forEach(Predicate<String> wanted, Receiver receiver, Document.Faults faults) throws IOException {
        try (Reader text = file.text()) {
            if (byLine) {
                readLines(new BufferedReader(text), wanted, receiver, faults);
            } else {
                readStream(text, receiver, faults);
            }
        }
    }

    private static void readLines(
            BufferedReader lines, Predicate<String> wanted, Receiver receiver, Document.Faults faults)
            throws IOException {
        long number = 1;
        for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
            try {
                if (!line.isBlank() && wanted.test(line) && !receiver.accept(number, object(JsonValues.parse(line)))) {
                    return;
                }
            } catch (IllegalArgumentException e) {
                faults.reject(number, String.valueOf(e.getMessage()), line);
            }
        }
    }

    private void readStream(Reader text, Receiver receiver, Document.Faults faults) throws IOException {
        try (JsonParser json = JsonValues.FACTORY.createParser(text)) {
            try {
                for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                    boolean outermost = token == JsonToken.END_ARRAY
                            || (token == JsonToken.START_ARRAY
                                    && json.getParsingContext().getNestingDepth() == 1);
                    if (!outermost
                            && !offer(
                                    json.currentTokenLocation().getLineNr(), JsonValues.read(json), receiver, faults)) {
                        return;
                    }
                }
            } catch (JsonProcessingException e) {
                throw file.error(json.currentLocation().getLineNr(), JsonValues.explain(e));
            }
        }
    }

    private static boolean offer(long line, @Nullable Object value, Receiver receiver, Document.Faults faults) {
        try {
            return receiver.accept(line, object(value));
        } catch (IllegalArgumentException e) {
            faults.reject(line, String.valueOf(e.getMessage()), value == null ? "null" : JsonValues.text(value));
            return true;
        }
    }

    private static Map<?, ?> object(@Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            return object;
        }
        throw new IllegalArgumentException("this is not a JSON object");
    }
}
