/** The plugin's state and work within one solver. The public classes are what a host module calls. */
@NullMarked
package org.bmatching.host.internal.session;

import org.jspecify.annotations.NullMarked;
