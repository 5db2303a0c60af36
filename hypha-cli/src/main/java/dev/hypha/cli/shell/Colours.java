package dev.hypha.cli.shell;

import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Highlights Cypher as it is typed. */
final class Colours implements Highlighter {
    @Override
    public AttributedString highlight(LineReader reader, String text) {
        AttributedStringBuilder coloured = new AttributedStringBuilder();
        String previous = "";
        int at = 0;
        for (Syntax.Token token : Syntax.tokens(text)) {
            coloured.append(text, at, token.start());
            coloured.append(token.text(), style(token, token.start() == at ? previous : ""));
            previous = token.text();
            at = token.end();
        }
        return coloured.append(text, at, text.length()).toAttributedString();
    }

    /** {@code touching} is the token just before it, if no space parts them. */
    private static AttributedStyle style(Syntax.Token token, String touching) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        return switch (token.kind()) {
            case COMMENT -> plain.faint();
            case STRING -> plain.foreground(AttributedStyle.GREEN);
            case NUMBER, PARAMETER -> plain.foreground(AttributedStyle.MAGENTA);
            case WORD ->
                touching.equals(":")
                        ? plain.foreground(AttributedStyle.YELLOW)
                        : token.isKeyword() && !touching.equals(".") ? plain.foreground(AttributedStyle.CYAN) : plain;
            case SYMBOL -> plain;
        };
    }
}
