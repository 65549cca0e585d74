/** The optional TOML file. */
@NullMarked
package org.legwork.server.config;

import org.jspecify.annotations.NullMarked;
