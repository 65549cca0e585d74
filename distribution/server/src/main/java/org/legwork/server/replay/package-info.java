/** Plays a journal again, sending nothing out. It only reads the data folder, so a server may be running. */
@NullMarked
package org.legwork.server.replay;

import org.jspecify.annotations.NullMarked;
