package dev.hypha.search;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.miscellaneous.LengthFilter;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/** The ways to cut text into words, by the names that Neo4j's clients use. */
final class Analyzers {
    /** Lucene refuses a word of more than 32,766 bytes, and a checkpoint must not fail on one. */
    private static final int LONGEST_WORD = 8_000;

    /** Keeps a phrase from matching across two strings of a list. */
    private static final int GAP = 100;

    /** It advises a JVM option for vector code that is not used here. A logger keeps its level only while it is held. */
    private static final Logger ADVICE = Logger.getLogger("org.apache.lucene.internal.vectorization");

    private static final Map<String, Supplier<Analyzer>> KNOWN = Map.ofEntries(
            Map.entry("standard-no-stop-words", StandardAnalyzer::new),
            Map.entry("standard", () -> new StandardAnalyzer(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET)),
            Map.entry("simple", SimpleAnalyzer::new),
            Map.entry("whitespace", WhitespaceAnalyzer::new),
            Map.entry("keyword", KeywordAnalyzer::new),
            Map.entry("arabic", ArabicAnalyzer::new),
            Map.entry("cjk", CJKAnalyzer::new),
            Map.entry("dutch", DutchAnalyzer::new),
            Map.entry("english", EnglishAnalyzer::new),
            Map.entry("french", FrenchAnalyzer::new),
            Map.entry("german", GermanAnalyzer::new),
            Map.entry("hindi", HindiAnalyzer::new),
            Map.entry("italian", ItalianAnalyzer::new),
            Map.entry("portuguese", PortugueseAnalyzer::new),
            Map.entry("russian", RussianAnalyzer::new),
            Map.entry("spanish", SpanishAnalyzer::new),
            Map.entry("swedish", SwedishAnalyzer::new),
            Map.entry("turkish", TurkishAnalyzer::new));

    private static final Map<String, Analyzer> MADE = new ConcurrentHashMap<>();

    private Analyzers() {}

    /** To be called before Lucene first reads or writes an index. */
    static void silenceAdvice() {
        ADVICE.setLevel(Level.SEVERE);
    }

    static List<String> names() {
        return KNOWN.keySet().stream().sorted().toList();
    }

    static Analyzer named(String name) {
        return MADE.computeIfAbsent(
                name, _ -> guarded(Objects.requireNonNull(KNOWN.get(name), name).get()));
    }

    private static Analyzer guarded(Analyzer analyzer) {
        return new AnalyzerWrapper(analyzer.getReuseStrategy()) {
            @Override
            protected Analyzer getWrappedAnalyzer(String field) {
                return analyzer;
            }

            @Override
            protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents components) {
                return new TokenStreamComponents(
                        components.getSource(), new LengthFilter(components.getTokenStream(), 0, LONGEST_WORD));
            }

            @Override
            public int getPositionIncrementGap(String field) {
                return GAP;
            }
        };
    }
}
