package dev.hypha.cli;

import dev.hypha.HyphaException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** Puts failures into words for the user. */
final class Failures {
    private Failures() {}

    static String describe(Throwable failure) {
        return switch (failure) {
            case HyphaException known -> known.code() + ": " + known.getMessage();
            case CommandFailure known -> String.valueOf(known.getMessage());
            case UncheckedIOException unwritten ->
                "Cannot write the output: "
                        + Objects.requireNonNull(unwritten.getCause()).getMessage();
            case OutOfMemoryError _ ->
                "Hypha ran out of memory. Give it more with, for example, HYPHA_JAVA_OPTS=-Xmx8g";
            default ->
                "This is a fault in Hypha: " + failure
                        + Arrays.stream(failure.getStackTrace())
                                .limit(1)
                                .map(place -> " in " + place)
                                .collect(Collectors.joining());
        };
    }
}
