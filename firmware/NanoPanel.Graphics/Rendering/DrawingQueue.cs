using System.Threading;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// What a canvas has recorded since the last flush. Recording takes no lock, which would cost as much as a small
    /// shape does. Two flags keep it apart from <see cref="Take"/> instead, so a flush may come from another thread.
    /// </summary>
    internal abstract class DrawingQueue
    {
        /// <summary>How many drawings are queued.</summary>
        internal int Count;

        /// <summary>Whether upright and level lines may be packed. On a slow bus each is better sent as a fill.</summary>
        internal bool PacksLines = true;

        protected int QueuedBytes;

        /// <summary>When the queue takes more than this, <see cref="MakeRoom"/> is called.</summary>
        protected int RoomBytes;

        private Drawing? _first;
        private Drawing? _last;
        private ShapeBatch? _batch;
        private bool _isAdding;
        private bool _isTaking;

        /// <summary>Queues a drawing whose area is on the screen and not empty.</summary>
        internal void Add(Drawing drawing)
        {
            _isAdding = true;
            if (_isTaking)
            {
                WaitForTaker();
            }

            if (_last == null)
            {
                _first = drawing;
            }
            else
            {
                _last.Above = drawing;
            }

            _last = drawing;
            _batch = drawing as ShapeBatch;
            Count++;
            QueuedBytes += drawing.HeapBytes;
            _isAdding = false;
            if (QueuedBytes > RoomBytes)
            {
                MakeRoom();
            }
        }

        /// <summary>Empties the queue, for a drawing that will cover the screen.</summary>
        internal void DropAll()
        {
            _isAdding = true;
            WaitForTaker();
            _first = _last = _batch = null;
            Count = QueuedBytes = 0;
            _isAdding = false;
        }

        /// <summary>Queues a simple shape without an object of its own. <see cref="ShapeBatch.TryAppend"/> describes the arguments.</summary>
        internal void Pack(Area clip, int x0, int top, int x1, int last, int style)
        {
            _isAdding = true;
            if (_isTaking)
            {
                WaitForTaker();
            }

            if (_batch != null && _batch.TryAppend(clip, x0, top, x1, last, style))
            {
                _isAdding = false;
                return;
            }

            _isAdding = false;
            var batch = new ShapeBatch(_batch, Count);
            batch.TryAppend(clip, x0, top, x1, last, style);
            Add(batch);
        }

        /// <summary>Keeps later shapes out of the last batch, whose shapes must share a clip rectangle.</summary>
        internal void EndBatch() => _batch = null;

        /// <summary>Frees some memory after an allocation has failed. Returns false if there is nothing left to free.</summary>
        internal abstract bool GiveBack();

        /// <summary>Takes note that the glyph cache's size has been set.</summary>
        internal abstract void Rebudget();

        protected abstract void MakeRoom();

        /// <summary>Empties the queue, and returns its first drawing. The rest follow through Above.</summary>
        protected Drawing? Take()
        {
            for (_isTaking = true; _isAdding;)
            {
                Thread.Sleep(0);
            }

            Drawing? first = _first;
            _first = _last = _batch = null;
            Count = QueuedBytes = 0;
            _isTaking = false;
            return first;
        }

        private void WaitForTaker()
        {
            while (_isTaking)
            {
                _isAdding = false;
                Thread.Sleep(0);
                _isAdding = true;
            }
        }
    }
}
