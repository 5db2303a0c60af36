package dev.hypha.cli;

import dev.hypha.Import;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Settles what an import would otherwise find out from each file. */
final class ReadingOptions {
    /** How ids are stored. */
    enum IdType {
        STRING,
        INTEGER
    }

    /** What marks a fraction. */
    enum Decimal {
        POINT,
        COMMA
    }

    @Option(
            names = "--key",
            paramLabel = "[LABEL=]COLUMN",
            description = "The column that identifies nodes. Default: id, or one such as person_id.")
    List<String> keys = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "[TYPE=][COLUMN][:LABEL]",
            description = "Where relationships start. Default: from, source, or the first column.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--to", paramLabel = "[TYPE=][COLUMN][:LABEL]", description = "Where they end.")
    List<String> ends = new ArrayList<>();

    @Option(names = "--type", paramLabel = "COLUMN=TYPE", description = "Such as zip=string or tags=string[].")
    List<String> types = new ArrayList<>();

    @Option(names = "--null", paramLabel = "TEXT", description = "A value that means none, such as NA.")
    List<String> nulls = new ArrayList<>();

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, for such as 03/04/2020.")
    Import.@Nullable DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, for such as 1,234.")
    @Nullable
    Decimal decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Default: UTF-8, UTF-16 or Windows-1252.")
    @Nullable
    String encoding;

    @Option(names = "--header-line", paramLabel = "N", description = "Skip the lines above this one.")
    @Nullable
    Integer headerLine;

    @Option(names = "--keep-headers", description = "Do not turn 'First Name' into first_name.")
    boolean keepsHeaders;

    @Option(
            names = "--id-type",
            paramLabel = "TYPE",
            description = "string or integer. Default: inferred, but string for :ID and ~id.")
    @Nullable
    IdType idType;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "Between fields. Default: , | ; or tab.")
    @Nullable
    String delimiter;

    @Option(
            names = "--array-delimiter",
            paramLabel = "CHAR",
            description = "Between array elements, and labels. Default: ;")
    String arrayDelimiter = ";";

    Import request() {
        Import request = columns(Import.files().arraySeparator(character(arrayDelimiter)));
        request = idType == null ? request : idType == IdType.INTEGER ? request.integerIds() : request.stringIds();
        request = delimiter == null ? request : request.separator(character(delimiter));
        request = dateOrder == null ? request : request.dateOrder(dateOrder);
        request = decimal == null ? request : request.decimalMark(decimal == Decimal.COMMA ? ',' : '.');
        request = encoding == null ? request : request.encoding(charset(encoding));
        if (headerLine != null && headerLine < 1) {
            throw new CommandFailure("--header-line counts lines from 1");
        }
        request = headerLine == null ? request : request.headerLine(headerLine);
        return keepsHeaders ? request.keepHeaders() : request;
    }

    private Import columns(Import start) {
        Import request = start;
        for (String key : keys) {
            request = request.key(owner(key), afterOwner(key));
        }
        for (String end : starts) {
            request = request.from(owner(end), column(end), label(end));
        }
        for (String end : ends) {
            request = request.to(owner(end), column(end), label(end));
        }
        for (String type : types) {
            int sign = type.lastIndexOf('=');
            if (sign < 1) {
                throw new CommandFailure("--type needs COLUMN=TYPE, such as zip=string, not " + type);
            }
            request = request.type(type.substring(0, sign), type.substring(sign + 1));
        }
        for (String text : nulls) {
            request = request.nullValue(text);
        }
        return request;
    }

    private static String owner(String choice) {
        return choice.substring(0, Math.max(0, choice.indexOf('=')));
    }

    private static String afterOwner(String choice) {
        return choice.substring(choice.indexOf('=') + 1);
    }

    private static String column(String choice) {
        return afterOwner(choice).replaceFirst(":[^:]*$", "");
    }

    private static String label(String choice) {
        return afterOwner(choice).substring(column(choice).length()).replaceFirst(":", "");
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new CommandFailure(
                    "There is no encoding called " + name + ". Try windows-1251, Shift_JIS or the like", e);
        }
    }

    private static char character(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        } else if (text.length() != 1) {
            throw new CommandFailure("A delimiter is one character, or the word tab, not '" + text + "'");
        }
        return text.charAt(0);
    }
}
