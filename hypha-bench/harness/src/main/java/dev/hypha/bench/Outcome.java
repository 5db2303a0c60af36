package dev.hypha.bench;

import java.util.List;

/**
 * What one engine made of one query.
 *
 * @param answers a digest of each of the first few executions' rows; empty if the query failed
 * @param note the start of the first answer, or why there is none
 */
record Outcome(double milliseconds, List<String> answers, String note) {
    static final String TIMEOUT = "timeout";

    static Outcome failure(String reason) {
        return new Outcome(Double.NaN, List.of(), reason);
    }

    boolean succeeded() {
        return !answers.isEmpty();
    }

    /** A slow engine has fewer answers, so only those that both have are compared. */
    boolean agreesWith(Outcome other) {
        int shared = Math.min(answers.size(), other.answers.size());
        return shared > 0 && answers.subList(0, shared).equals(other.answers.subList(0, shared));
    }

    String encode() {
        return milliseconds + "|" + String.join(",", answers) + "|" + note;
    }

    static Outcome decode(String text) {
        String[] parts = text.split("\\|", 3);
        return new Outcome(
                Double.parseDouble(parts[0]),
                parts[1].isEmpty() ? List.of() : List.of(parts[1].split(",", -1)),
                parts[2]);
    }
}
