using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>How the settled picture, under the display list, is kept: as a <see cref="Framebuffer"/> or as a <see cref="RunMap"/>.</summary>
    internal abstract class Backdrop
    {
        /// <summary>Whether it takes any drawing, at no more cost than rendering it once.</summary>
        internal bool TakesAll;

        /// <summary>The heap that it takes for what has been added.</summary>
        internal int HeapBytes;

        /// <summary>Outside this area every pixel has the background's colour.</summary>
        protected readonly Area Extent = new();

        protected int Background;

        /// <summary>Puts a drawing on top, unless that would take the backdrop past a limit. If it returns false, the drawing must stay in the list.</summary>
        internal abstract bool TryAdd(Drawing drawing, int limitBytes);

        /// <summary>Sets every pixel of a band.</summary>
        internal abstract void Read(Band band);

        /// <summary>The colour of an area that has just one, or else -1.</summary>
        internal abstract int ColorOf(Area area);

        /// <summary>Frees what has been added, since all of it is hidden.</summary>
        internal virtual void Clear()
        {
        }

        /// <summary>Frees some of what has been added. That part of the screen is then unknown.</summary>
        internal virtual void Forget()
        {
        }

        /// <summary>Counts again the heap that its pictures take.</summary>
        internal virtual void Audit(PictureAudit audit)
        {
        }
    }
}
