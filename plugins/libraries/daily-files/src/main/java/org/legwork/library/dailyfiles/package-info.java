/** What the tape and clearing share: each report written once, to a file for each day. */
@NullMarked
package org.legwork.library.dailyfiles;

import org.jspecify.annotations.NullMarked;
