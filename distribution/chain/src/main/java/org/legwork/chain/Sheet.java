package org.legwork.chain;

import java.util.List;

/**
 * A chain's text, freed of its layout.
 *
 * @param commasSeparate whether commas divide the file's values, which makes a decimal point the likely mark
 */
record Sheet(Row heading, List<Row> rows, boolean commasSeparate) {}
