import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import { App } from './app';
import './styles/base.css';
import './styles/widgets.css';
import './styles/grid.css';
import './styles/header.css';
import './styles/panes.css';
import './styles/tree.css';
import './styles/drawer.css';

render(<App />, document.body);
