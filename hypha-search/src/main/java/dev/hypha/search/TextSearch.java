package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.jspecify.annotations.Nullable;

/** Runs a query on all the segments of an index at once, so that their scores can be compared. */
final class TextSearch {
    /** Lucene sets aside room for as many hits as it is asked for, so above this they are counted first. */
    private static final int FEW = 1_000;

    private TextSearch() {}

    static List<SearchProvider.Match> run(
            List<SearchProvider.Part> parts, List<String> keys, String text, String analyzer, int count, Runnable check)
            throws IOException {
        LeafReader[] leaves = parts.stream().map(LiveReader::new).toArray(LeafReader[]::new);
        IndexSearcher searcher = new IndexSearcher(new MultiReader(leaves));
        searcher.setQueryCache(null);
        searcher.setTimeout(() -> {
            check.run();
            return false;
        });
        ScoreDoc[] hits;
        try {
            Query query = parse(keys, text, analyzer);
            int wanted = count <= FEW ? count : Math.min(count, searcher.count(query));
            hits = wanted == 0 ? new ScoreDoc[0] : searcher.search(query, wanted).scoreDocs;
        } catch (ParseException
                | IllegalArgumentException
                | IndexSearcher.TooManyClauses
                | TooComplexToDeterminizeException
                | FuzzyTermsEnum.FuzzyTermsException e) {
            // The parser's own message repeats the whole query before that of its cause.
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw malformed(
                    text, String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
        }
        List<LeafReaderContext> places = searcher.getLeafContexts();
        return Stream.of(hits)
                .map(hit -> {
                    int part = ReaderUtil.subIndex(hit.doc, places);
                    return new SearchProvider.Match(part, hit.doc - places.get(part).docBase, hit.score);
                })
                .toList();
    }

    private static Query parse(List<String> keys, String text, String analyzer) throws ParseException {
        MultiFieldQueryParser parser =
                new MultiFieldQueryParser(keys.toArray(new String[0]), Analyzers.named(analyzer));
        parser.setAllowLeadingWildcard(true);
        try {
            return parser.parse(text);
        } catch (StackOverflowError e) {
            throw malformed(text, "It nests too deeply");
        }
    }

    private static CypherException malformed(String text, String reason) {
        return CypherException.argument("The full-text query " + Values.describe(text) + " is malformed. " + reason);
    }

    /** A segment's one leaf, without the entries that have been deleted. */
    private static final class LiveReader extends FilterLeafReader {
        private final Bits live;
        private final int liveCount;

        LiveReader(SearchProvider.Part part) {
            super(((TextSegment) part.segment()).reader.leaves().getFirst().reader());
            this.live = new Chosen(part.live(), in.maxDoc());
            this.liveCount = part.liveCount();
        }

        @Override
        public Bits getLiveDocs() {
            return live;
        }

        @Override
        public int numDocs() {
            return liveCount;
        }

        @Override
        public @Nullable CacheHelper getCoreCacheHelper() {
            return null;
        }

        @Override
        public @Nullable CacheHelper getReaderCacheHelper() {
            return null;
        }
    }
}
