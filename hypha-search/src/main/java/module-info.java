import dev.hypha.core.search.SearchProvider;
import dev.hypha.search.LuceneProvider;
import org.jspecify.annotations.NullMarked;

/** Vector and full-text indexes. It has no API: the database finds it as a service. */
@NullMarked
module dev.hypha.search {
    requires dev.hypha.core;
    requires java.logging;
    requires org.apache.lucene.analysis.common;
    requires org.apache.lucene.core;
    requires org.apache.lucene.queryparser;

    provides SearchProvider with
            LuceneProvider;
}
