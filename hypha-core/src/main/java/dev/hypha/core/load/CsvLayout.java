package dev.hypha.core.load;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a CSV file's table begins and what separates its fields, as its first records show.
 *
 * @param firstLine the line of the header, or of the first record if there is none
 * @param titled whether something other than empty rows and a {@code sep=} line lies above it
 * @param spacesBeforeQuotes whether it was typed with a space between a separator and an opening quote
 */
record CsvLayout(char separator, int firstLine, boolean titled, boolean spacesBeforeQuotes) {
    static final int SAMPLE_LENGTH = 1 << 16;

    private static final String SEPARATORS = ",|\t;";
    private static final int SAMPLE_RECORDS = 40;
    private static final int MOST_TITLE_LINES = 12;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\\s*\"?sep=(.)\"?[,;|\\t ]*(?=[\\r\\n]|$)");
    private static final Pattern ID_COLUMN = Pattern.compile(":(START_|END_)?ID(?![\\w ])|~(id|from)\\b");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,/:-]*");

    /**
     * @param given the separator, or null to find it out
     * @param headerLine the header's line, 0 to find it out, or -1 if the file has no header
     */
    static CsvLayout of(String sample, @Nullable Character given, int headerLine) {
        return of(sample, given, headerLine, false);
    }

    /**
     * For LOAD CSV, which may read ragged rows and a single column. So it keeps to commas and to the first line unless
     * the file leaves little doubt, as one without a header never does.
     */
    static CsvLayout cautious(String sample, @Nullable Character given, boolean headed) {
        if (headed) {
            return of(sample, given, 0, true);
        }
        return given == null && !declaresSeparator(sample) ? of(sample, ',', -1) : of(sample, given, -1);
    }

    static boolean declaresSeparator(String sample) {
        return SEPARATOR_LINE.matcher(sample).lookingAt();
    }

    private static CsvLayout of(String sample, @Nullable Character given, int headerLine, boolean cautious) {
        Matcher declared = SEPARATOR_LINE.matcher(sample);
        boolean declares = declared.lookingAt();
        int from = headerLine > 0 ? headerLine : declares ? lines(declared.group()) + 1 : 1;
        String candidates = given != null ? given.toString() : declares ? declared.group(1) : SEPARATORS;
        String text = telling(fromLine(sample, from));
        Reading best = new Reading(text, candidates.charAt(0), headerLine, cautious);
        for (char candidate : candidates.substring(1).toCharArray()) {
            if (text.indexOf(candidate) >= 0) {
                Reading other = new Reading(text, candidate, headerLine, cautious);
                best = other.beats(best) ? other : best;
            }
        }
        return new CsvLayout(best.separator, from + best.line() - 1, best.header > 0, false);
    }

    /** The part that is worth judging. A header that names its id columns says all by itself, outside its brackets. */
    private static String telling(String text) {
        String first = text.lines().findFirst().orElse("");
        return ID_COLUMN.matcher(first).find() ? first.replaceAll("\\([^)]*\\)|\\{[^}]*}", "") : text;
    }

    /** Allows for {@code 1, "Smith, Ada"}, if the sample has that outside any quotes. */
    CsvLayout allowingSpaces(String sample) {
        if (!sample.contains(" \"")) {
            return this;
        }
        boolean inside = false;
        int gap = -1;
        for (char unit : fromLine(sample, firstLine).toCharArray()) {
            if (unit == '"' && !inside && gap > 0) {
                return new CsvLayout(separator, firstLine, titled, true);
            }
            inside ^= unit == '"';
            gap = unit == separator ? 0 : unit == ' ' && gap >= 0 ? gap + 1 : -1;
        }
        return this;
    }

    private static int lines(String text) {
        return (int) text.lines().count();
    }

    static String fromLine(String text, int line) {
        int at = 0;
        for (int passed = 1; passed < line && at < text.length(); at++) {
            char unit = text.charAt(at);
            passed += unit == '\n' || (unit == '\r' && !text.startsWith("\n", at + 1)) ? 1 : 0;
        }
        return text.substring(at);
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** A record that is not blank. {@code cells} ends with the last that is filled, and {@code count} does not. */
    private record Line(int number, int count, List<String> cells) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean hasNumber() {
            return cells.stream().anyMatch(CsvLayout::isNumber);
        }

        boolean hasOnlyIdentifiers() {
            return cells.stream().allMatch(cell -> cell.isEmpty() || cell.matches("[a-z_]\\w*"));
        }

        boolean hasTellingHeading() {
            return cells.stream().anyMatch(cell -> Field.isDeclared(cell) || Headings.isTelling(cell));
        }
    }

    /** The sample as one separator would cut it. */
    private static final class Reading {
        final char separator;
        final List<Line> lines = new ArrayList<>();
        final int header;

        /** Whether the first record is data, so that nothing but agreement of all the records speaks for a separator. */
        private final boolean headless;

        private final boolean cautious;

        Reading(String text, char separator, int headerLine, boolean cautious) {
            this.cautious = cautious;
            this.separator = separator;
            this.headless = headerLine < 0;
            if (separator != '"' && separator != '\n' && separator != '\r') {
                cut(text);
            }
            header = headerLine == 0 ? findHeader() : 0;
        }

        private void cut(String text) {
            Iterator<CsvRecord> records = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(text.replace(separator + " \"", separator + "\""))
                    .iterator();
            try {
                while (lines.size() < SAMPLE_RECORDS && records.hasNext()) {
                    CsvRecord record = records.next();
                    List<String> cells = new ArrayList<>(record.getFields());
                    cells.replaceAll(String::strip);
                    while (!cells.isEmpty() && cells.getLast().isEmpty()) {
                        cells.removeLast();
                    }
                    if (!cells.isEmpty()) {
                        lines.add(new Line((int) record.getStartingLineNumber(), record.getFieldCount(), cells));
                    }
                }
            } catch (CsvParseException e) {
                // This is not the separator, or else reading the file will report the fault with its line.
                lines.clear();
            }
        }

        private int findHeader() {
            for (int at = 0; at < Math.min(lines.size(), MOST_TITLE_LINES); at++) {
                Line line = lines.get(at);
                if (line.cells.stream().anyMatch(Field::declaresRole)
                        && lines.stream().limit(at).allMatch(above -> above.filled() < Math.max(2, line.filled()))) {
                    return at;
                }
            }
            for (int at = 1; at < Math.min(lines.size(), MOST_TITLE_LINES); at++) {
                if (canHead(at) && areTitles(at) && (!cautious || areSurelyTitles(at))) {
                    return at;
                }
            }
            return 0;
        }

        private boolean canHead(int at) {
            Line line = lines.get(at);
            return line.filled() > 1 && (line.hasTellingHeading() || !line.hasNumber()) && agreement(at) >= 0.5;
        }

        /** Whether all that lies above a line is narrower, and reads as a title and not as a header of its own. */
        private boolean areTitles(int at) {
            Line candidate = lines.get(at);
            boolean setApart = candidate.number > lines.get(at - 1).number + 1;
            boolean aboveNumbers = lines.stream().skip(at + 1L).anyMatch(Line::hasNumber);
            return lines.subList(0, at).stream().allMatch(title -> {
                String first = title.cells.getFirst();
                boolean narrower = title.cells.size() < candidate.cells.size();
                if (!narrower) {
                    // A header may begin with "# " too, or leave its first column without a name.
                    return (first.startsWith("# ") || title.filled() == 1)
                            && (setApart || headsNumbers(at) || candidate.hasTellingHeading());
                } else if (title.filled() == 1) {
                    // A file of one column is valid CSV if its values hold bars or semicolons, but not commas.
                    boolean likeHeading = title.count == 1 && first.matches(separator == ',' ? "[a-z_]\\w*" : "\\D*");
                    return !likeHeading || setApart || aboveNumbers || candidate.hasTellingHeading();
                }
                return first.startsWith("# ")
                        || (!title.hasTellingHeading() && (setApart || candidate.hasTellingHeading()));
            });
        }

        /** Whether the lines above can hardly be the header of one column, or of rows that are longer than it. */
        private boolean areSurelyTitles(int at) {
            Line candidate = lines.get(at);
            boolean doubleSpaced = at + 1 < lines.size() && lines.get(at + 1).number > candidate.number + 1;
            boolean setApart = candidate.number > lines.get(at - 1).number + 1 && !doubleSpaced;
            return !candidate.hasNumber()
                    && lines.subList(0, at).stream().allMatch(title -> {
                        boolean marked = setApart || title.count > title.cells.size();
                        boolean prose = title.cells.getFirst().contains(" ");
                        if (title.hasOnlyIdentifiers()) {
                            return title.filled() == 1 && !title.hasTellingHeading() && candidate.hasTellingHeading();
                        }
                        return candidate.hasTellingHeading()
                                || (marked && prose)
                                || (headsNumbers(at) && (marked || prose || separator == ','));
                    });
        }

        /** Whether some column has numbers and nothing else below a line. */
        private boolean headsNumbers(int at) {
            List<Line> below = lines.subList(at + 1, lines.size());
            return IntStream.range(0, lines.get(at).cells.size()).anyMatch(column -> {
                List<String> values = below.stream()
                        .filter(line -> column < line.cells.size())
                        .map(line -> line.cells.get(column))
                        .filter(cell -> !cell.isEmpty())
                        .toList();
                return !values.isEmpty() && values.stream().allMatch(CsvLayout::isNumber);
            });
        }

        /** The share of the records below a line that have its fields. */
        private double agreement(int at) {
            int width = headless ? lines.get(at).count : lines.get(at).cells.size();
            List<Line> below = lines.subList(at + 1, lines.size());
            return below.isEmpty()
                    ? 1
                    : below.stream()
                                    .filter(line -> line.count >= width && line.cells.size() <= width)
                                    .count()
                            / (double) below.size();
        }

        int line() {
            return header == 0 ? 1 : lines.get(header).number;
        }

        private int width() {
            return lines.isEmpty() ? 0 : lines.get(header).cells.size();
        }

        private boolean fits() {
            return width() > 1 && agreement(header) >= (headless ? 1 : 0.5);
        }

        boolean beats(Reading other) {
            if (fits() != other.fits()) {
                return fits();
            } else if (!fits()) {
                return !headless && width() > other.width();
            } else if (line() != other.line()) {
                return line() < other.line();
            }
            int agreeing = Double.compare(agreement(header), other.agreement(other.header));
            if (agreeing == 0 && cautious && other.separator == ',') {
                return false;
            }
            return agreeing != 0 ? agreeing > 0 : !headless && width() > other.width();
        }
    }
}
