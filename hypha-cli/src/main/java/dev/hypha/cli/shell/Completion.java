package dev.hypha.cli.shell;

import dev.hypha.cypher.value.ValueText;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers what can stand at the cursor, by what is just before it. */
record Completion(Editor.Names names) implements Completer {
    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String word = line.word().substring(0, line.wordCursor());
        String before = line.line().substring(0, line.cursor() - word.length());
        List<Syntax.Token> tokens = Syntax.tokens(before + "x");
        if (tokens.getLast().kind() == Syntax.Kind.STRING || tokens.getLast().kind() == Syntax.Kind.COMMENT) {
            return;
        }
        Offers offers = new Offers(candidates);
        String previous = tokens.size() < 2 ? "" : tokens.get(tokens.size() - 2).text();
        char bracket = Syntax.openBracket(tokens);
        if (before.strip().equals(":")) {
            names.commands().forEach(command -> candidates.add(new Candidate(command)));
        } else if (before.endsWith("$")) {
            offers.names("", names.parameters());
        } else if (previous.equalsIgnoreCase("CALL")) {
            offers.calls(names.list("SHOW PROCEDURES YIELD name"));
        } else if (word.contains(".")) {
            offers.names(word.substring(0, word.lastIndexOf('.') + 1), names.list("CALL db.propertyKeys()"));
            offers.calls(names.list("SHOW FUNCTIONS YIELD name"));
        } else if (bracket != '{' && (previous.equals(":") || before.endsWith("|") || before.endsWith("&"))) {
            offers.names("", names.list(bracket == '[' ? "CALL db.relationshipTypes()" : "CALL db.labels()"));
        } else {
            if (bracket == '{' && (previous.equals("{") || previous.equals(","))) {
                offers.names("", names.list("CALL db.propertyKeys()"));
            }
            boolean lower = !word.isEmpty() && word.equals(word.toLowerCase(Locale.ROOT));
            Syntax.KEYWORDS.forEach(
                    keyword -> candidates.add(new Candidate(lower ? keyword.toLowerCase(Locale.ROOT) : keyword)));
            offers.calls(names.list("SHOW FUNCTIONS YIELD name"));
        }
    }

    /** These get no space after them. */
    private record Offers(List<Candidate> candidates) {
        void names(String prefix, Collection<String> names) {
            names.forEach(name -> add(prefix + ValueText.name(name), name));
        }

        void calls(Collection<String> names) {
            names.forEach(name -> add(name + "(", name + "()"));
        }

        private void add(String value, String shown) {
            if (value.chars().noneMatch(Character::isISOControl)) {
                candidates.add(new Candidate(value, shown, null, null, null, null, false));
            }
        }
    }
}
