package dev.hypha.cli.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** What has been typed, with the name that ends at the cursor as its one word. Points join the parts of a name. */
record TypedLine(String line, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
        int start = cursor;
        while (start > 0
                && (Character.isLetterOrDigit(line.charAt(start - 1)) || "_.`".indexOf(line.charAt(start - 1)) >= 0)) {
            start--;
        }
        return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
        return word().length();
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        return candidate;
    }

    @Override
    public int rawWordCursor() {
        return wordCursor();
    }

    @Override
    public int rawWordLength() {
        return wordCursor();
    }
}
