/**
 * The HTTP gateway. {@link org.legwork.console.HttpGateway} lists the API's parts; each part declares its endpoints, and
 * the routes, the access checks and the OpenAPI document all come from those declarations.
 */
@NullMarked
package org.legwork.console;

import org.jspecify.annotations.NullMarked;
