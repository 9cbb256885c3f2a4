/** What all parts of the plugin share during a solve: the graph, the summary, and the guard against their own failures. */
@NullMarked
package org.bmatching.host.internal.context;

import org.jspecify.annotations.NullMarked;
