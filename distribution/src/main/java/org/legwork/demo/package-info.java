/** An invented trading day, played on a real server through its ordinary commands. */
@NullMarked
package org.legwork.demo;

import org.jspecify.annotations.NullMarked;
