package io.pitman.table.internal;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user said about a file. Null leaves a choice to detection. */
public record ReadOptions(
    @Nullable Character delimiter,
    @Nullable Character decimalMark,
    @Nullable Charset encoding,
    @Nullable String sheet) {}
