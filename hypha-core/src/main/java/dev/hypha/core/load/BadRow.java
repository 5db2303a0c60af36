package dev.hypha.core.load;

/** A fault of one row, which the import may be told to skip. */
final class BadRow extends RuntimeException {
    final long line;
    final String problem;

    BadRow(long line, String problem) {
        super(problem, null, false, false);
        this.line = line;
        this.problem = problem;
    }
}
