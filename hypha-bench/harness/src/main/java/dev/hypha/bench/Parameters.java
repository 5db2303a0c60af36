package dev.hypha.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A seeded sequence of parameters, the same for every engine. */
final class Parameters {
    private static final long SEED = 42;

    /** The distance between two values of {@code $n}, and so the most keys that one write may use. */
    private static final long KEYS_PER_WRITE = 1_000;

    private static final long KEYS_PER_QUERY = 1_000_000_000_000L;

    private final int people;
    private final int messages;
    private SplittableRandom random = new SplittableRandom(SEED);
    private long person;
    private long other;
    private long message;
    private long unused;

    Parameters(Query query, double scale) {
        people = SocialGraph.people(scale);
        messages = SocialGraph.messages(scale);
        unused = KEYS_PER_QUERY * (query.number() + 1);
    }

    /** The parameters that a text mentions. Some engines refuse any others. */
    static List<String> namesIn(String text) {
        return Stream.of("person", "other", "message", "n")
                .filter(name -> text.matches("(?s).*\\$" + name + "\\b.*"))
                .toList();
    }

    /** Starts another sequence, so that what is measured does not depend on how long the warm-up took. */
    void restart() {
        random = new SplittableRandom(SEED + 1);
    }

    void advance() {
        int first = random.nextInt(people);
        person = SocialGraph.key(first);
        other = SocialGraph.key((first + 1 + random.nextInt(people - 1)) % people);
        message = SocialGraph.key(random.nextInt(messages));
        unused += KEYS_PER_WRITE;
    }

    Map<String, Object> current(List<String> names) {
        Map<String, Object> values = new HashMap<>();
        for (String name : names) {
            values.put(
                    name,
                    switch (name) {
                        case "person" -> person;
                        case "other" -> other;
                        case "message" -> message;
                        default -> unused;
                    });
        }
        return values;
    }
}
