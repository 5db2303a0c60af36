package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.function.Consumer;

/** One reading of an input. It counts the rows, and decides what becomes of a bad one. */
final class RowPass {
    private final Input input;
    private final RowSource source;
    private final ImportRequest request;
    private final Progress progress;
    private final Consumer<InputRow> action;
    private int rows;
    private long reported;

    RowPass(Input input, ImportRequest request, Progress progress, Consumer<InputRow> action) {
        this.input = input;
        this.source = input.rows();
        this.request = request;
        this.progress = progress;
        this.action = action;
    }

    /** {@code finish} deals with rows that the action has kept for later, which it does only if none may be skipped. */
    void run(Runnable finish) {
        source.read(this);
        try {
            finish.run();
        } catch (BadRow bad) {
            throw error(source, bad);
        }
        progress.read(input.entity(), rows, source.size() - reported);
    }

    /** {@code consumed} is roughly how many of the source's bytes have been read. */
    void accept(InputRow row, long consumed) {
        try {
            action.accept(row);
        } catch (BadRow bad) {
            reject(bad, row.describe(source.separator()));
            return;
        }
        if (++rows == Progress.ROWS_PER_REPORT) {
            long read = Math.min(consumed, source.size());
            progress.read(input.entity(), rows, read - reported);
            reported = read;
            rows = 0;
        }
    }

    void reject(BadRow bad, String text) {
        if (request.rejections == null) {
            throw error(source, bad);
        }
        request.rejections.reject(source.name(), bad.line, bad.problem, text);
    }

    static CypherException error(RowSource source, BadRow bad) {
        return new CypherException(
                ErrorCode.INVALID_INPUT, source.name() + ", " + source.unit() + " " + bad.line + ": " + bad.problem);
    }
}
