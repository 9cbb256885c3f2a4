/** What an adapter calls: the state of one score director, and the work of the custom phases. */
@NullMarked
package org.bmatching.host.internal.session;

import org.jspecify.annotations.NullMarked;
